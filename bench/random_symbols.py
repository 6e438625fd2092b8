"""Wigner symbols of random arguments, from Python on both sides."""

import random
import time
from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from typing import Any

import jcount
import numpy as np
import py3nj
import pywigxjpf
import wignernj
from timing import agree, digits, table

SYMBOLS = 100_000
#: A 9j symbol with j up to 100 takes a peer a millisecond.
FEWER = {("9j", 20): 20_000, ("9j", 100): 2_000}
#: Turns of each side. They alternate, so that a slow moment of the machine falls on all.
TURNS = 5

Row = tuple[int, ...]
Symbol = Callable[..., Any]

OURS: dict[str, Symbol] = {
    "3j": jcount.wigner_3j,
    "cg": jcount.clebsch_gordan,
    "6j": jcount.wigner_6j,
    "9j": jcount.wigner_9j,
}
#: WIGXJPF has no Clebsch-Gordan coefficient, and is given the 3j symbol without the factor.
WIGXJPF = {
    "3j": pywigxjpf.wig3jj,
    "cg": pywigxjpf.wig3jj,
    "6j": pywigxjpf.wig6jj,
    "9j": pywigxjpf.wig9jj,
}
WIGNERNJ = {
    "3j": wignernj.wigner3j,
    "cg": wignernj.clebsch_gordan,
    "6j": wignernj.wigner6j,
    "9j": wignernj.wigner9j,
}
PY3NJ = {
    "3j": py3nj.wigner3j,
    "cg": py3nj.clebsch_gordan,
    "6j": py3nj.wigner6j,
    "9j": py3nj.wigner9j,
}


def candidates(name: str, most: int) -> Iterator[Row | None]:
    """Doubled arguments up to `most`, or None where the draw broke a selection rule."""
    draw = random.Random(most)

    def coupling(*pairs: tuple[int, int]) -> int:
        lo, hi = max(abs(a - b) for a, b in pairs), min(most, *(a + b for a, b in pairs))
        return draw.randrange(lo, hi + 1, 2) if lo <= hi else -1

    while True:
        a, b, d, e = (draw.randint(0, most) for _ in range(4))
        c = coupling((a, b))
        if name == "6j":
            e = coupling((d, c))
            row: Row = (a, b, c, d, e, coupling((a, e), (d, b)))
        elif name == "9j":
            f, g, h = coupling((d, e)), coupling((a, d)), coupling((b, e))
            row = (a, b, c, d, e, f, g, h, coupling((c, f), (g, h)))
        else:
            x, y = draw.randrange(-a, a + 1, 2), draw.randrange(-b, b + 1, 2)
            row = (a, b, c, x, y, -x - y) if name == "3j" else (a, x, b, y, c, x + y)
            yield row if abs(x + y) <= c else None
            continue
        yield row if min(row) >= 0 else None


def loop(symbol: Symbol, rows: Sequence[Sequence[object]]) -> Callable[[], Any]:
    return lambda: [symbol(*row) for row in rows]


def rounded(symbol: Symbol, rows: Sequence[Sequence[object]]) -> Callable[[], Any]:
    return lambda: [float(symbol(*row)) for row in rows]


def row(name: str, j: int) -> list[str]:
    count, drawn = FEWER.get((name, j), SYMBOLS), filter(None, candidates(name, 2 * j))
    doubled = [next(drawn) for _ in range(count)]
    floats = [tuple(x / 2 for x in own) for own in doubled]
    fractions = [tuple(Fraction(x, 2) for x in own) for own in doubled]
    columns, theirs = np.array(floats).T.copy(), np.array(doubled).T.copy()
    three_js, factors = doubled, np.ones(count)
    if name == "cg":
        theirs = theirs[[0, 2, 4, 1, 3, 5]]
        three_js = [(a, b, c, x, y, -z) for a, x, b, y, c, z in doubled]
        factors = np.array(
            [(-1) ** ((a - b + z) // 2) * (c + 1) ** 0.5 for a, _, b, _, c, z in doubled]
        )
    batches = [own.copy() for own in np.array_split(theirs, count // 500, axis=1)]
    sides: dict[str, Callable[[], Any]] = {
        "floats": rounded(OURS[name], floats),
        "Fractions": rounded(OURS[name], fractions),
        "pywigxjpf": loop(WIGXJPF[name], three_js),
        "wignernj": loop(WIGNERNJ[name], floats),
        "array": lambda: OURS[name](*columns),
        # Its tables outgrow the cache, and it is several times faster on a batch at a time.
        "py3nj": lambda: np.concatenate([PY3NJ[name](*batch) for batch in batches]),
    }
    times, values = dict.fromkeys(sides, float("inf")), {}
    for turn in range(TURNS):
        # A side that takes a second is far behind, and runs once.
        for side in (side for side in sides if not turn or times[side] < 1):
            start = time.perf_counter()
            answer = sides[side]()
            times[side] = min(times[side], time.perf_counter() - start)
            values[side] = np.array(answer)
    values["pywigxjpf"] *= factors
    for side, found in values.items():
        # py3nj recurs in doubles, and is right only to an absolute error.
        near = {"py3nj": (0, 1e-9), "pywigxjpf": (1e-14, 0), "wignernj": (1e-14, 0)}
        agree((name, j, side), True, np.allclose(found, values["floats"], *near.get(side, (0, 0))))
    single = min(times["pywigxjpf"], times["wignernj"])
    cells = {side: digits(1e9 * seconds / count) for side, seconds in times.items()}
    return [
        f"{name}, {j}",
        *(cells[side] for side in ("floats", "Fractions", "pywigxjpf", "wignernj")),
        f"**{digits(single / times['floats'])}**",
        cells["array"],
        cells["py3nj"],
        f"**{digits(min(single, times['py3nj']) / times['array'])}**",
    ]


def from_python() -> None:
    pywigxjpf.wig_table_init(200, 9)
    pywigxjpf.wig_temp_init(200)
    heading = ["symbol, largest j", "jcount, floats", "jcount, Fractions", "pywigxjpf", "wignernj"]
    heading += ["ratio", "jcount, array", "py3nj, array", "ratio"]
    rows = (row(name, j) for name in OURS for j in (4, 20, 100))
    table("Random Wigner symbols, in nanoseconds each", heading, rows)
