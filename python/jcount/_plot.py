"""Counts drawn with Matplotlib."""

from __future__ import annotations

import math
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from ._native import smooth
from ._source import MOMENTA, Source, optional, raw, shown

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_NAMES = {"J": "$Q(J)$", "M": "$P(M)$", "L": "terms", "J1": "lines"}
_DIMENSION = "dimension at the lowest $M$"
_MARKED = 130
_LEGEND = 12


def _plain(text: str) -> str:
    return text.replace("$", r"\$")


def draw(source: Source, labels: tuple[str, ...], value: str, ax: Axes | None) -> Axes:
    axes: Axes = ax or optional("matplotlib.pyplot", "plot").subplots(layout="constrained")[1]
    axes.set_title(_plain(source.system), wrap=True)
    if "protons" in source.columns:
        _chart(source, labels, axes)
    else:
        _curves(source, labels, value, axes)
    return axes


def _curves(source: Source, labels: tuple[str, ...], value: str, axes: Axes) -> None:
    ticker = optional("matplotlib.ticker", "plot")
    across = "J1" if "J1" in labels else labels[-1]
    places = [place * (1 if across in MOMENTA else 2) for place in raw(source, across)]
    counts = raw(source, value)
    others = {
        name: shown(name, raw(source, name))
        for name in ("parity", *labels)
        if name in source.columns and name != across
    }
    if "J2" in others:
        changes = [j2 - Fraction(j1, 2) for j1, j2 in zip(places, others.pop("J2"), strict=True)]
        others[r"\Delta J"] = changes
    # Past the range of a double, counts are drawn in units of a power of ten.
    largest = max(counts, default=0)
    exponent = int(math.log10(largest)) if largest > 10**300 else 0
    unit, first = 10**exponent, min(places, default=0)
    # A narrow range of huge J would lose its digits, so places count from a whole number near it.
    origin = first // 2 if abs(first) > 2**40 else 0
    curves: dict[tuple[Any, ...], list[tuple[float, float]]] = {}
    for place, count, *key in zip(places, counts, *others.values(), strict=True):
        curves.setdefault(tuple(key), []).append(((place - 2 * origin) / 2, count / unit))
    approximated = "approx" in source.columns
    for found, points in sorted(curves.items()):
        parts = zip(others, found, strict=True)
        name = ", ".join(f"parity ${v}$" if k == "parity" else f"${k} = {v}$" for k, v in parts)
        # A line would pass over the zeros that some tables leave out.
        joined = not approximated and (
            across == "step" or points[-1][0] - points[0][0] < len(points)
        )
        style = (
            ("ko" if approximated else "o")
            if not joined
            else "o-"
            if len(points) <= _MARKED
            else "-"
        )
        axes.plot(*zip(*points, strict=True), style, ms=4, lw=1, zorder=3, label=name or "exact")
    if approximated and places:
        _smooth(source.about["j"], across, places, origin, axes)
    if across == "step":
        axes.set(xlabel=_plain(source.about["scan"]), yscale="log")
    else:
        axes.set_xlabel("$J_1$" if across == "J1" else f"${across}$")
    name = _DIMENSION if across == "step" else _NAMES.get(across, "count")
    axes.set_ylabel(f"{name} / $10^{{{exponent}}}$" if exponent else name)
    if across != "step":
        axes.yaxis.set_major_locator(ticker.MaxNLocator("auto", integer=True, steps=[1, 2, 5, 10]))
    if places:
        longest = len(str(Fraction(max(map(abs, places)), 2)))
        locator = ticker.MaxNLocator(
            max(1, min(9, 40 // longest)), integer=True, steps=[1, 2, 5, 10]
        )
        lo, hi = (end // 2 - origin for end in (first, max(places)))
        ticks = [2 * int(tick) + first % 2 for tick in locator.tick_values(lo, max(hi, lo + 1))]
        ticks = [tick for tick in ticks if 2 * lo <= tick <= 2 * hi + 1] or [first - 2 * origin]
        axes.set_xticks([t / 2 for t in ticks], [str(Fraction(t, 2) + origin) for t in ticks])
    if (others or approximated) and 0 < len(curves) <= _LEGEND:
        axes.legend()


def _smooth(j: Fraction, across: str, places: list[int], origin: int, axes: Axes) -> None:
    """The two branches of the paper's approximation, in its colours."""
    lo, hi = Fraction(min(places), 2), Fraction(max(places), 2)
    grid = [at for step in range(241) if abs(at := lo + (hi - lo) * step / 240) <= 4 * j + 2]
    for odd, parity, colour in ((False, "odd", "tab:red"), (True, "even", "tab:blue")):
        heights = [float(smooth(across == "J", j, at, odd)) for at in grid]
        name = f"smooth, {parity} ${across}$"
        axes.plot([float(at - origin) for at in grid], heights, color=colour, label=name)


def _chart(source: Source, labels: tuple[str, ...], axes: Axes) -> None:
    ticker = optional("matplotlib.ticker", "plot")
    zs, ns = (raw(source, name) for name in labels)
    dimensions: dict[tuple[int, int], int] = {}
    for z, n, dimension in zip(zs, ns, raw(source, "m_scheme"), strict=True):
        dimensions[z, n] = dimensions.get((z, n), 0) + dimension
    rows, columns = (range(min(all_, default=0), max(all_, default=0) + 1) for all_ in (zs, ns))
    logs = [[math.log10(dimensions.get((z, n), math.nan)) for n in columns] for z in rows]
    mesh = axes.pcolormesh(columns, rows, logs, cmap="YlGnBu", shading="nearest")
    names = [f"${name}$" if len(name) == 1 else f"valence {name}" for name in labels]
    axes.set(xlabel=names[1], ylabel=names[0])
    bar = axes.figure.colorbar(mesh, ax=axes, label=_DIMENSION, format="$10^{{{x:.0f}}}$")
    for axis in (axes.xaxis, axes.yaxis, bar.ax.yaxis):
        axis.set_major_locator(ticker.MaxNLocator("auto", integer=True))
