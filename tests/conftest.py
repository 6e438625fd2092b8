import os
import subprocess
import sys
import threading
from pathlib import Path

import pytest

os.environ["MPLBACKEND"] = "Agg"
# The command that the package installed, and its Python.
os.environ["PATH"] = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
# JCOUNT names another `jcount` to test, such as a script that runs one under an emulator.
if other := os.environ.get("JCOUNT"):
    os.environ["PATH"] = f"{Path(other).resolve().parent}{os.pathsep}{os.environ['PATH']}"


@pytest.fixture
def command():
    def run(*arguments):
        return subprocess.run(
            ["jcount", *arguments], capture_output=True, text=True, check=True
        ).stdout

    return run


@pytest.fixture
def turns_during():
    """How often this thread gets to run while another does some work."""

    def count(work):
        worker = threading.Thread(target=work)
        worker.start()
        turns = 0
        while worker.is_alive():
            worker.join(0.001)
            turns += 1
        return turns

    return count
