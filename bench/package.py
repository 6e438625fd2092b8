"""The Python package."""

import sys
from functools import partial

import flint
import jcount
from peer import cyclotomic
from timing import CORES, agree, best, digits, duration, run, table

IMPORT = "import time; t = time.perf_counter(); import jcount; print(time.perf_counter() - t)"


def ours(threads: int) -> list[int]:
    return list(jcount.levels(j="999/2", n=500, threads=threads).values())


def theirs(threads: int) -> list[int]:
    flint.ctx.threads = threads
    p = cyclotomic(1000, 500)
    return [int(count) for count in reversed((p - p.left_shift(1)).coeffs()[:-1])]


def python() -> None:
    agree("Python ints", ours(1), theirs(1))
    importing = min(run([sys.executable, "-c", IMPORT]).seconds for _ in range(10))
    rows = [
        ["`import jcount`", duration(importing), "", ""],
        ["`levels(j=4.5, n=4)`", duration(best(lambda: jcount.levels(j=4.5, n=4))), "", ""],
    ]
    alone = best(lambda: jcount.levels(j="999/2", n=500, threads=1))
    rows.append(["1000, 500 as a table, one thread", duration(alone), "", ""])
    for name, threads in (("one thread", 1), ("all threads", CORES)):
        mine, flints = (best(partial(side, threads)) for side in (ours, theirs))
        rows.append(
            [
                f"1000, 500 as ints, {name}",
                duration(mine),
                duration(flints),
                f"**{digits(flints / mine)}**",
            ]
        )
    table("Python", ["call", "jcount", "python-flint", "ratio"], rows)
