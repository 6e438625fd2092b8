"""Counts drawn with Matplotlib."""

from __future__ import annotations

import math
from fractions import Fraction
from itertools import cycle
from typing import TYPE_CHECKING, Any

from ._layout import Caption, Column, Layout, having, key_columns
from ._native import Error
from ._source import Source, optional, shown

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MARKED = 130
_LEGEND = 12
_SCRIPTS = {"italic": "${}$", "raised": r"$^\mathrm{{{}}}$", "lowered": r"$_\mathrm{{{}}}$"}


def _typeset(caption: Caption) -> str:
    """Users' text is always upright, and stays text."""
    pieces = (
        _SCRIPTS.get(script, "{}").format(text.replace("$", r"\$")) for text, script in caption
    )
    return "".join(pieces)


def _legend(column: Column, label: object) -> str:
    if column["content"] == "text":
        return str(label)
    return f"{_typeset(column['caption'])}{'' if isinstance(label, str) else ' ='} ${label}$"


def draw(source: Source, ax: Axes | None) -> Axes:
    if source.kind == "listing":
        raise Error("these rows have no counts to draw along an axis")
    axes: Axes = ax or optional("matplotlib.pyplot", "plot").subplots(layout="constrained")[1]
    axes.set_title(_typeset(source.title), wrap=True)
    (_chart if source.kind == "chart" else _curves)(source, source.layout, axes)
    return axes


def _curves(source: Source, layout: Layout, axes: Axes) -> None:
    ticker = optional("matplotlib.ticker", "plot")
    # A selection may have taken the axis away.
    across, value = [*key_columns(layout), *having(layout, "axis")][-1], having(layout, "value")[0]
    places = [
        place * (1 if layout[across]["content"] == "momentum" else 2)
        for place in source.column(across)
    ]
    counts, guides = source.column(value), source.guides
    others = {
        name: shown(layout[name], source.column(name))
        for name in having(layout, "label")
        if name != across
    }
    if source.kind == "transitions" and layout[across]["role"] == "axis":
        for name, cells in others.items():
            others[name] = [to - Fraction(at, 2) for at, to in zip(places, cells, strict=True)]
    # Past the range of a double, counts are drawn in units of a power of ten.
    largest = max(counts, default=0)
    exponent = int(math.log10(largest)) if largest > 10**300 else 0
    unit, first = 10**exponent, min(places, default=0)
    # A narrow range of huge J would lose its digits, so places count from a whole number near it.
    origin = first // 2 if abs(first) > 2**40 else 0
    curves: dict[tuple[Any, ...], list[tuple[float, float]]] = {}
    for place, count, *key in zip(places, counts, *others.values(), strict=True):
        curves.setdefault(tuple(key), []).append(((place - 2 * origin) / 2, float(count / unit)))
    # Names keep the order of their rows.
    has_names = any(layout[name]["content"] == "text" for name in others)
    for found, points in curves.items() if has_names else sorted(curves.items()):
        parts = zip(others, found, strict=True)
        name = ", ".join(_legend(layout[own], label) for own, label in parts)
        # A line would pass over the zeros that some tables leave out.
        has_gaps = source.kind not in ("growth", "sweep") and points[-1][0] - points[0][0] >= len(
            points
        )
        is_marked = len(points) <= _MARKED
        style = "o" if has_gaps or (guides and is_marked) else "o-" if is_marked else "-"
        if guides and len(curves) == 1:
            style = "k" + style
        axes.plot(*zip(*points, strict=True), style, ms=4, lw=1, zorder=3, label=name or "exact")
    for guide, colour in zip(guides, cycle(("tab:red", "tab:blue"))):
        scale = 10.0 ** ((guide[2] if len(guide) == 3 else 0) - exponent)
        along = [(first - 2 * origin) / 2 + x for x, _ in guide[1]]
        heights = [y * scale for _, y in guide[1]]
        axes.plot(along, heights, color=colour, label=_typeset(guide[0]) or None, zorder=4, lw=1)
    name = _typeset(layout[value]["caption"])
    axes.set_xlabel(_typeset(layout[across]["caption"]))
    axes.set_ylabel(f"{name} / $10^{{{exponent}}}$" if exponent else name)
    is_steep = source.kind == "sweep" and 0 < 10**4 * min(counts, default=0) < largest
    if largest and (source.kind == "growth" or is_steep):
        axes.set_yscale("log", nonpositive="mask")
    elif source.kind != "spectrum":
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
    if (others or guides) and 0 < len(curves) <= _LEGEND:
        axes.legend()


def _chart(source: Source, layout: Layout, axes: Axes) -> None:
    ticker = optional("matplotlib.ticker", "plot")
    (up, across), value = having(layout, "axis"), having(layout, "value")[0]
    ys, xs = source.column(up), source.column(across)
    sizes: dict[tuple[int, int], int] = {}
    for y, x, size in zip(ys, xs, source.column(value), strict=True):
        sizes[y, x] = sizes.get((y, x), 0) + size
    rows, columns = (range(min(all_, default=0), max(all_, default=0) + 1) for all_ in (ys, xs))
    logs = [[math.log10(sizes.get((y, x), math.nan)) for x in columns] for y in rows]
    mesh = axes.pcolormesh(columns, rows, logs, cmap="YlGnBu", shading="nearest")
    x_name, y_name, name = (_typeset(layout[own]["caption"]) for own in (across, up, value))
    axes.set(xlabel=x_name, ylabel=y_name)
    bar = axes.figure.colorbar(mesh, ax=axes, label=name, format="$10^{{{x:.0f}}}$")
    for axis in (axes.xaxis, axes.yaxis, bar.ax.yaxis):
        axis.set_major_locator(ticker.MaxNLocator("auto", integer=True))
