import os
import subprocess
import sys
from pathlib import Path

import pytest

os.environ["MPLBACKEND"] = "Agg"
# The command that the package installed, and its Python.
os.environ["PATH"] = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"


@pytest.fixture
def command():
    def run(*arguments):
        return subprocess.run(
            ["jcount", *arguments], capture_output=True, text=True, check=True
        ).stdout

    return run
