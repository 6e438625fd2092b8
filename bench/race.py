"""Runs the races that are named, or all of them. bench/run sets up what this needs."""

import platform
import re
import shutil
import sys
from importlib.metadata import version
from pathlib import Path

import commands
import listers
import package
import page
import random_symbols
import symbols
import tables
from timing import CORES, run

RACES = {
    "tables": tables.in_memory,
    "csv": tables.as_csv,
    "values": tables.single_values,
    "wigner": symbols.wigner,
    "random-wigner": random_symbols.from_python,
    "bases": listers.bases,
    "commands": commands.usual,
    "python": package.python,
    "page": page.in_chromium,
    "growth": commands.growth,
    "estimates": commands.estimates,
}


def hardware() -> str:
    path = Path("/proc/cpuinfo")
    info = path.read_text() if path.exists() else ""
    name = next(iter(re.findall(r"model name\s*: (.*)", info)), platform.machine())
    vectors = "AVX-512" if "avx512f" in info else "AVX2" if "avx2" in info else "portable code"
    peers = [
        f"{p} {version(p)}"
        for p in (
            "python-flint",
            "passagemath-combinat",
            "pywigxjpf",
            "wignernj",
            "py3nj",
            "sympy",
            "pyscf",
            "quspin",
        )
    ]
    if shutil.which("gp"):
        peers.append(f"PARI/GP {run(['gp', '--version-short']).out.strip()}")
    return (
        f"{name}, {CORES} cores, {vectors}; Python {platform.python_version()}; {', '.join(peers)}."
    )


def main() -> None:
    if unknown := set(sys.argv[1:]) - set(RACES):
        raise SystemExit(f"there is no race {unknown.pop()}: choose from {', '.join(RACES)}")
    print(hardware(), end="\n\n")
    for name in sys.argv[1:] or RACES:
        RACES[name]()


if __name__ == "__main__":
    main()
