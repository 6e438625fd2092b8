"""Whole tables of one shell, against FLINT, Sage and PARI/GP."""

import shutil
import tempfile
from collections.abc import Iterator
from pathlib import Path

from timing import CORES, JCOUNT, PEER, STOPWATCH, Run, agree, digits, duration, process, run, table

SIZES = [(64, 32), (200, 100), (500, 250), (1000, 500), (10000, 20), (100000, 6), (2000, 1000)]
GP = r"""
default(debugmem, 0); default(parisizemax, "8G");
tree(v, h) = while(#v > 1, v = vector((#v + 1) \ 2, i, if(2*i > #v, v[2*i - 1], my(p = v[2*i - 1] * v[2*i]); if(poldegree(p) < h, p, Polrev(Vecrev(p)[1..h]))))); v[1];
half(s, n) = tree([polcyclo(d) | d <- [2..s], s \ d > n \ d + (s - n) \ d], n * (s - n) \ 2 + 1);
race(s, n) = my(t = getwalltime(), calls = 0, p, g = 0); until(getwalltime() - t > 1000, p = half(s, n); calls++); t = getwalltime() - t; foreach(Vecrev(p), c, g = (g * 1000003 + c) % (2^61 - 1)); print(t / calls / 1000., " ", g);
"""  # noqa: E501


def shell(size: int, n: int) -> str:
    return f"({size - 1}/2)^{n}"


def pari(size: int, n: int) -> Run | None:
    if not shutil.which("gp"):
        return None
    return run(["gp", "-q", "-D", 'format="f0.9"'], f"{GP}\nrace({size}, {n})\n")


def in_memory() -> None:
    memory = []

    def rows() -> Iterator[list[str]]:
        for size, n in SIZES:
            ours = [run([STOPWATCH, threads, "table", shell(size, n)]) for threads in (1, CORES)]
            flint = [run([*PEER, "flint", size, n, threads]) for threads in (1, CORES)]
            others = [run([*PEER, "sage", size, n, 1]), pari(size, n)]
            everyone = [*ours, *flint, *others]
            agree((size, n), *(one.answer for one in everyone if one))
            alone = min(one.seconds for one in [flint[0], *others] if one)
            ratios = [alone / ours[0].seconds, min(alone, flint[1].seconds) / ours[1].seconds]
            times = [duration(one.seconds) if one else "absent" for one in everyone]
            yield [f"{size}, {n}", *times, *(f"**{digits(ratio)}**" for ratio in ratios)]
            peaks = [one.megabytes if one else float("nan") for one in [ours[1], flint[0], *others]]
            memory.append(
                [f"{size}, {n}", f"{ours[0].seconds / ours[1].seconds:.2f}", *map(digits, peaks)]
            )

    names = ["jcount", "jcount, all", "FLINT", "FLINT, all", "Sage", "PARI/GP"]
    table("The table in memory", ["2j+1, N", *names, "ratio", "ratio, all"], rows())
    names = [f"{name}, MB" for name in ("jcount", "FLINT", "Sage", "PARI/GP")]
    table("Threads and peak memory", ["2j+1, N", "jcount's gain from threads", *names], memory)


def as_csv() -> None:
    def row(size: int, n: int, folder: Path) -> list[str]:
        command = [JCOUNT, "levels", shell(size, n), "--format", "csv", "--threads"]
        ours = [process([*command, str(threads)], str(folder / "ours")) for threads in (1, CORES)]
        flint = [
            run([*PEER, "flint-csv", size, n, t, folder / "flint"]).seconds for t in (1, CORES)
        ]
        agree((size, n), (folder / "ours").read_bytes(), (folder / "flint").read_bytes())
        ratios = [f"**{digits(ratio)}**" for ratio in (flint[0] / ours[0], min(flint) / ours[1])]
        peak = run([*command, CORES], keep=False).megabytes
        return [f"{size}, {n}", *map(duration, ours + flint), *ratios, digits(peak)]

    heading = [
        "2j+1, N",
        "jcount",
        "jcount, all",
        "FLINT",
        "FLINT, all",
        "ratio",
        "ratio, all",
        "jcount, MB",
    ]
    with tempfile.TemporaryDirectory() as folder:
        sizes = [(600, 290), (1000, 500), (12000, 18)]
        table("The table as a CSV file", heading, (row(*size, Path(folder)) for size in sizes))


def single_values() -> None:
    def row(twice_j: int, n: int, methods: list[str]) -> list[str]:
        at = f"{n * twice_j // 6 * 2 + n * twice_j % 2}/2"
        runs = {m: run([STOPWATCH, CORES, "value", f"({twice_j}/2)^{n}", at, m]) for m in methods}
        agree((twice_j, n), *(one.answer for one in runs.values()))
        times = [duration(runs[m].seconds) if m in runs else "" for m in every]
        j = f"{twice_j}/2" if twice_j < 10**4 else f"≈ 10^{len(str(twice_j // 2))}"
        return [j, str(n), *times, digits(runs["auto"].megabytes)]

    every = ["auto", "closed-form", "product"]
    small = [
        (9, 4),
        (199, 8),
        (1999, 8),
        (9999, 8),
        (399, 20),
        (1999, 20),
        (9999, 20),
        (1999, 50),
        (9999, 50),
    ]
    huge = [(2 * 10**p - 1, n) for p, n in [(15, 4), (9, 20), (12, 20), (15, 20), (15, 50)]]
    rows = (row(j, n, every if (j, n) in small else every[:2]) for j, n in small + huge)
    table("One Q(J), by method", ["j", "N", *every, "MB"], rows)
