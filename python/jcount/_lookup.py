"""The rows of a table as keys and counts, read only as far as they are asked for."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator
from fractions import Fraction
from functools import cached_property
from itertools import chain
from typing import Any

from ._layout import Column, having, key_columns, parity_column
from ._native import Error, twice
from ._source import Source

#: Labels as the rows hold them.
Key = tuple[Any, ...]

_PARITIES = {"+": "+", "1": "+", "even": "+", "-": "-", "-1": "-", "odd": "-"}
#: The rows that are read at a time. A table of no more is looked up in a dict, which is quicker.
_BATCH = 4096


def raw_label(column: Column, value: object) -> object:
    """A label as the rows hold it."""
    if column["content"] == "momentum":
        return twice(value)
    if column["content"] == "parity":
        if str(value) not in _PARITIES:
            raise Error(f"{value!r} is not a parity: write + or -")
        return _PARITIES[str(value)]
    return value if column["content"] in ("text", "symbol") else twice(value) / Fraction(2)


def is_covered(column: Column, label: Any) -> bool:
    """Whether the table speaks for this label, so that a row which it lacks has a count of 0."""
    if column["separates"] or column["content"] not in ("momentum", "whole"):
        return False
    if column["content"] == "whole":
        if label < 0 or label % 1:
            return False
        label *= 2
    lo, hi = column["covers"]
    return (lo is None or lo <= label) and (hi is None or label <= hi)


class Lookup:
    """Parity is summed over. The library gives rows in the order of their labels."""

    def __init__(self, source: Source) -> None:
        self.source, self.layout = source, source.layout
        self.labels = key_columns(self.layout)
        self.value = having(self.layout, "value")[0]
        self._parity = parity_column(self.layout)
        self._order = [name for name in self.layout if name in (*self.labels, self._parity)]
        self._names = [name for name in self.labels if self.layout[name]["content"] == "text"]
        is_sorted = source.kind not in ("chart", "growth") and not self._names
        self._is_long = len(source) > _BATCH and is_sorted

    def raw(self, key: object) -> Key | None:
        parts = (key,) if len(self.labels) == 1 else key if isinstance(key, tuple) else ()
        try:
            pairs = zip(self.labels, parts, strict=True)
            found = tuple(raw_label(self.layout[name], part) for name, part in pairs)
            hash(found)
        except (TypeError, ValueError):
            return None
        return found

    def count(self, key: Key) -> int | None:
        if not self._is_long:
            return self._merged.get(key)
        labels = dict(zip(self.labels, key, strict=True))
        each = [{**labels, self._parity: sign} for sign in "+-"] if self._parity else [labels]
        rows = [row for wanted in each if (row := self._first(wanted)) is not None]
        return sum(self.source.column(self.value, rows)) if rows else None

    def is_possible(self, key: Key) -> bool:
        """Whether a key that has no row could have had one."""
        labels = dict(zip(self.labels, key, strict=True))
        fixed = [name for name in labels if self.layout[name]["separates"] or name in self._names]
        system = {name: labels.pop(name) for name in fixed}
        if not labels or not all(is_covered(self.layout[name], labels[name]) for name in labels):
            return False
        row = self._first(system)
        if row is None:
            return not system
        # One system has whole angular momenta, or else half-integer ones.
        momenta = (name for name in labels if self.layout[name]["content"] == "momentum")
        return all((self._cell(name, row) - labels[name]) % 2 == 0 for name in momenta)

    def keys(self) -> Iterator[Key]:
        if self._shares_keys:
            return iter(self._merged)
        return zip(*map(self.cells, self.labels), strict=True)

    def counts(self) -> Iterator[int]:
        return iter(self._merged.values()) if self._shares_keys else self.cells(self.value)

    def __len__(self) -> int:
        return len(self._merged if self._shares_keys else self.source)

    def cells(self, name: str) -> Iterator[Any]:
        rows = range(len(self.source))
        batches = (rows[start : start + _BATCH] for start in rows[::_BATCH])
        return chain.from_iterable(self.source.column(name, batch) for batch in batches)

    def _cell(self, name: str, row: int) -> Any:
        return self.source.column(name, [row])[0]

    def _first(self, wanted: dict[str, Any]) -> int | None:
        """The first row that has these labels."""
        names = [name for name in self._order if name in wanted]
        rows, labels = range(len(self.source)), [wanted[name] for name in names]

        def own(row: int) -> list[Any]:
            return [self._cell(name, row) for name in names]

        if self._is_long and names == self._order[: len(names)]:
            rows = rows[bisect_left(rows, labels, key=own) :][:1]
        return next((row for row in rows if own(row) == labels), None)

    @cached_property
    def _shares_keys(self) -> bool:
        """Whether a key may have a row of each parity."""
        if not self._parity or not len(self.source):
            return False
        first, last = self.source.column(self._parity, [0, len(self.source) - 1])
        return first != last or self._order[0] != self._parity or not self._is_long

    @cached_property
    def _merged(self) -> dict[Key, int]:
        counts: dict[Key, int] = {}
        keys = zip(*map(self.cells, self.labels), strict=True)
        for key, count in zip(keys, self.cells(self.value), strict=True):
            counts[key] = counts.get(key, 0) + count
        return dict(sorted(counts.items())) if self._parity and not self._names else counts
