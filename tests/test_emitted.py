"""Output that other programs must take: Python and LaTeX."""

import shutil
import subprocess

import jcount
import pytest


@pytest.mark.parametrize("bosons", [False, True])
@pytest.mark.parametrize("n", [0, 1, 2, 3, 4, 5, 8, 12])
def test_emitted_python_gives_the_counts(n, bosons, command):
    emitted = {}
    for name in ("states", "levels", "total"):
        scope = {}
        exec(
            command("formula", name, "-N", str(n), "--format", "python", *["--bosons"] * bosons),
            scope,
        )
        emitted[name] = scope[name]
    for two_j in [*range(14), 25]:
        shell = {"j": f"{two_j}/2", "n": n, "bosons": bosons}
        p, q = (
            (jcount.states(**shell), jcount.levels(**shell))
            if bosons or n <= two_j + 1
            else ({}, {})
        )
        assert emitted["total"](two_j) == sum(q.values())
        for twice in range(-5, n * two_j + 5):
            assert emitted["states"](two_j, twice) == p.get(twice / 2, 0)
            assert emitted["levels"](two_j, twice) == q.get(twice / 2, 0)
    assert emitted["total"](10**15 + 1) == jcount.levels(
        j=f"{10**15 + 1}/2", n=n, bosons=bosons, total=True
    )


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
def test_latex_compiles(command, tmp_path):
    odd = tmp_path / "=a_b%c&d#e$f{g}^~\\<π>é核.sps"
    odd.write_text("iso\n1\n0 1 0.5 0\n")
    lines = [
        "levels 99/2^50",
        "levels π(g9/2)^2ν(g9/2)^3 --total",
        "states 7/2^4 --approx",
        "terms -l 3/2 -N 3",
        "lines 2p 3d",
        "csfs 1s2 --active 2s,2p --excitations 2",
        f"space {odd} --protons 1 --neutrons 1",
        "space p --chart",
        "space --list",
        "verify -j 3/2",
        "wigner 9j 3/2 3/2 1 2 2 2 1/2 1/2 1",
        "wigner cg 1/2 -1/2 1/2 1/2 0 0",
        "formula states -N 4",
        "formula levels -N 12 --bosons",
        "formula total -N 8",
    ]
    body = "\n\n".join(command(*line.split(), "--format", "latex") for line in lines)
    source = (
        r"\documentclass{article}\usepackage{amsmath}\begin{document}" + body + r"\end{document}"
    )
    (tmp_path / "all.tex").write_text(source, encoding="utf-8")
    done = subprocess.run(
        ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "all.tex"],
        cwd=tmp_path,
        capture_output=True,
    )
    assert done.returncode == 0, done.stdout[-1500:]
