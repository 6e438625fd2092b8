"""Wigner symbols, against WIGXJPF, libwignernj and SymPy."""

import math
from functools import partial

import pywigxjpf
import wignernj
from sympy.physics.wigner import wigner_6j, wigner_9j
from timing import STOPWATCH, agree, best, digits, duration, run, table

#: With whether SymPy is quick enough to be raced.
SYMBOLS = [
    (6, 8, True),
    (6, 50, True),
    (6, 200, True),
    (6, 600, True),
    (9, 8, True),
    (9, 50, True),
    (9, 100, False),
]


def row(count: int, j: int, with_sympy: bool) -> list[str]:
    double, exact = (run([STOPWATCH, 1, f"{count}j", j, form]) for form in ("double", "exact"))
    libraries = [
        (pywigxjpf.wig6jj if count == 6 else pywigxjpf.wig9jj, 2 * j),
        (wignernj.wigner6j if count == 6 else wignernj.wigner9j, j),
    ]
    times = []
    for symbol, argument in libraries:
        call = partial(symbol, *[argument] * count)
        agree((count, j), True, math.isclose(call(), float(double.answer), rel_tol=1e-14))
        # The symbol of zeros costs the call from Python, and a little more.
        times.append(best(call) - best(partial(symbol, *[0] * count)))
    cells = [*map(duration, [double.seconds, *times]), f"**{digits(min(times) / double.seconds)}**"]
    cells.append(duration(exact.seconds))
    if not with_sympy:
        return [f"{count}j, all {j}", *cells, "", ""]
    call = partial(wigner_6j if count == 6 else wigner_9j, *[j] * count)
    agree((count, j), float(call().evalf(40)), float(double.answer))
    seconds = best(call)
    return [
        f"{count}j, all {j}",
        *cells,
        duration(seconds),
        f"**{digits(seconds / exact.seconds)}**",
    ]


def wigner() -> None:
    pywigxjpf.wig_table_init(1200, 9)
    pywigxjpf.wig_temp_init(1200)
    heading = [
        "symbol",
        "jcount, double",
        "pywigxjpf",
        "wignernj",
        "ratio",
        "jcount, exact",
        "SymPy",
        "ratio",
    ]
    table("Wigner symbols", heading, (row(*symbol) for symbol in SYMBOLS))
