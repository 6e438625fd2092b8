"""What a table says of its own columns. Mappings and plots read this, and never a name."""

from __future__ import annotations

from typing import TypedDict

#: Pieces of text, each "upright", "italic", "raised" or "lowered".
Caption = list[tuple[str, str]]
#: A smooth curve: its name, and how far each point lies from the first row, with its height. The
#: heights are in units of ten to the power that follows, which a stored result may lack.
Guide = tuple[Caption, list[tuple[float, float]]] | tuple[Caption, list[tuple[float, float]], int]


class Column(TypedDict):
    #: "label", "axis", "value" or "detail".
    role: str
    #: A "momentum" is held doubled, and shown as a Fraction.
    content: str
    caption: Caption
    #: Whether rows that differ in it belong to different systems.
    separates: bool
    #: The least and the greatest label that the table speaks for, doubled.
    covers: tuple[int | None, int | None]


Layout = dict[str, Column]


def having(layout: Layout, *roles: str) -> list[str]:
    return [name for name, column in layout.items() if column["role"] in roles]


def key_columns(layout: Layout) -> list[str]:
    """The labels that make up a key. Parity is summed over."""
    return [name for name in having(layout, "label", "axis") if layout[name]["content"] != "parity"]


def parity_column(layout: Layout) -> str | None:
    return next((name for name, column in layout.items() if column["content"] == "parity"), None)
