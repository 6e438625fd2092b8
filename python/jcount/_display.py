"""A result as aligned text or as HTML, shortened when it is long."""

from __future__ import annotations

import re
from collections.abc import Callable
from decimal import Decimal
from typing import Any

from ._layout import having
from ._source import Source, shown_columns

_ROWS = 40
_DIGITS = 60


def _text(cell: Any) -> str:
    if type(cell) is not int:
        return "" if cell is None else str(cell)
    # str() refuses an int of more than 4300 digits.
    digits = str(Decimal(cell))
    if len(digits) > _DIGITS:
        return f"{digits[:20]}…{digits[-20:]} ({len(digits)} digits)"
    return digits


def _symbol(cell: str) -> tuple[str, str, str, str]:
    """The multiplicity, the letter, the subscript and the sign of `3P*<2>` or `3Sigma_g-`."""
    pattern = r"^(\d+)([^<_+-]*)[<_]?([^>+-]*)>?([+-]?)$"
    _, multiplicity, letter, lowered, sign, _ = re.split(pattern, cell)
    greek = {"Sigma": "Σ", "Pi": "Π", "Delta": "Δ", "Phi": "Φ", "Gamma": "Γ"}
    return multiplicity, greek.get(letter, letter).replace("*", "°"), lowered, sign


def _unicode(cell: str) -> str:
    multiplicity, letter, lowered, sign = _symbol(cell)
    up = str.maketrans("0123456789+-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻")
    down = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
    return multiplicity.translate(up) + letter + lowered.translate(down) + sign.translate(up)


def _markup(cell: str) -> str:
    multiplicity, letter, lowered, sign = _symbol(cell)
    after = (lowered and f"<sub>{lowered}</sub>") + (sign and f"<sup>{sign}</sup>")
    return f"<sup>{multiplicity}</sup>{letter}{after}"


def _parts(
    source: Source, safe: Callable[[str], str], symbol: Callable[[str], str]
) -> tuple[list[str], list[list[str]], list[str]]:
    """The lines above the table, its rows with the heading first, and the lines below."""
    length, half = len(source), _ROWS // 2
    picked = (
        list(range(length)) if length <= _ROWS else [*range(half), *range(length - half, length)]
    )
    columns = shown_columns(source, picked)
    counts = next((columns[name] for name in having(source.layout, "value")), None)

    def written(name: str, row: int) -> str:
        if source.layout[name]["content"] != "symbol":
            return safe(_text(columns[name][row]))
        # As in the command's formats, a row whose count is 0 has no term to name.
        return "" if counts and counts[row] == 0 else symbol(columns[name][row])

    rows = [[written(name, row) for name in columns] for row in range(len(picked))]
    below = [f"{name.replace('_', ' ')}: {_text(total)}" for name, total in source.totals.items()]
    if length > _ROWS:
        rows.insert(half, ["…"] * len(columns))
        below.insert(0, f"{length} rows")
    above = [f"{name.replace('_', ' ')}: {value}" for name, value in source.about.items()]
    below += [f"note: {note}" for note in source.notes]
    return [source.system, *above], [source.columns, *rows], below


def text(source: Source) -> str:
    above, rows, below = _parts(source, str, _unicode)
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = ["  ".join(map(str.rjust, row, widths)).rstrip() for row in rows]
    return "\n".join([*above, *lines, *below])


def html(source: Source) -> str:
    from html import escape

    def safe(text: str) -> str:
        # In a span of its own, a dollar or a backslash cannot open mathematics in a notebook.
        return escape(text).replace("$", "<span>$</span>").replace("\\", "<span>\\</span>")

    def line(tag: str, row: list[str]) -> str:
        return "<tr>" + "".join(f"<{tag}>{cell}</{tag}>" for cell in row) + "</tr>"

    (system, *above), (heading, *rows), below = _parts(source, safe, _markup)
    return (
        '<div class="tex2jax_ignore mathjax_ignore">'
        f"<b>{safe(system)}</b>{''.join(f'<br>{safe(text)}' for text in above)}"
        f"<table><thead>{line('th', heading)}</thead>"
        f"<tbody>{''.join(line('td', row) for row in rows)}</tbody></table>"
        f"{'<br>'.join(map(safe, below))}</div>"
    )
