"""One peer's run, in a process of its own so that its memory can be measured.

usage: peer.py flint|sage|flint-csv SIZE N THREADS [FILE]. It prints the seconds and a digest.
"""

import sys
from collections.abc import Callable, Iterable
from functools import partial
from itertools import pairwise
from pathlib import Path
from typing import Any

import flint
from timing import best

PRIME = 2**61 - 1


def digest(coefficients: Iterable[Any]) -> int:
    """What crates/jcount/examples/stopwatch.rs makes of the half table."""
    total = 0
    for coefficient in coefficients:
        total = (total * 1_000_003 + int(coefficient)) % PRIME
    return total


def half(size: int, n: int) -> int:
    return n * (size - n) // 2 + 1


def cyclotomic(size: int, n: int) -> Any:
    """A product tree of the cyclotomic factors, truncated to the half."""
    orders = (d for d in range(2, size + 1) if size // d > n // d + (size - n) // d)
    factors = [flint.fmpz_poly.cyclotomic(d) for d in orders]
    while len(factors) > 1:
        pairs = zip(factors[::2], factors[1::2], strict=False)
        products = [a.mul_low(b, half(size, n)) for a, b in pairs]
        factors = products + factors[2 * len(products) :]
    return factors[0]


def quotient(size: int, n: int) -> Any:
    """One division of polynomials, which suits few particles. The half is read from the top."""
    above, below = flint.fmpz_poly(1), flint.fmpz_poly(1)
    for i in range(1, n + 1):
        above -= above.left_shift(size - n + i)
        below -= below.left_shift(i)
    return above.right_shift(n * (size - n) + 1 - half(size, n)) // below


def fastest(size: int, n: int) -> tuple[float, Callable[[], Any], Callable[[Any], list[Any]]]:
    """FLINT's better algorithm for a size: its time, the call, and how to list P from the top."""
    ways = [partial(cyclotomic, size, n)] + [partial(quotient, size, n)] * (n <= 32)
    seconds, way = min(((best(way), way) for way in ways), key=lambda timed: timed[0])
    return seconds, way, lambda p: list(p.coeffs()[:: -1 if way.func is quotient else 1])


def write_levels(p: list[Any], top: int, path: Path) -> None:
    """The CSV that `jcount levels` writes."""
    labels = [f"{j}/2" if top % 2 else str(j // 2) for j in range(top, -1, -2)]
    rises = [p[0], *(b - a for a, b in pairwise(p))]
    rows = (f"{labels[t]},{rises[t].str()}\n" for t in reversed(range(len(p))))
    path.unlink(missing_ok=True)
    path.write_text("J,count\n" + "".join(rows))


def main() -> None:
    peer, (size, n, threads) = sys.argv[1], map(int, sys.argv[2:5])
    flint.ctx.threads = threads
    if peer == "sage":
        import sage.all__sagemath_combinat  # noqa: F401
        from sage.combinat.q_analogues import q_binomial

        kept: dict[str, Any] = {}
        seconds = best(lambda: kept.update(p=q_binomial(size, n)))
        print(seconds, digest(kept["p"].list()[: half(size, n)]))
        return
    seconds, way, listed = fastest(size, n)
    if peer == "flint-csv":
        print(best(lambda: write_levels(listed(way()), n * (size - n), Path(sys.argv[5]))), "-")
    else:
        print(seconds, digest(listed(way())))


if __name__ == "__main__":
    main()
