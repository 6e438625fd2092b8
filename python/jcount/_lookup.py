"""The rows of a table as keys and counts, read only as far as they are asked for."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from itertools import chain
from typing import Any

from . import _native
from ._layout import having, key_columns, parity_column
from ._source import Source, Stored

#: Labels as the rows hold them.
Key = tuple[Any, ...]

#: The rows that are read at a time.
_BATCH = 4096


class Lookup:
    """Parity is summed over. The library finds the count of a key, and says when there is none."""

    def __init__(self, source: Source) -> None:
        self.source, self.layout = source, source.layout
        self.labels = tuple(key_columns(self.layout))
        self.value = having(self.layout, "value")[0]

    @cached_property
    def table(self) -> _native.Table:
        """The rows as the library searches them."""
        if isinstance(self.source, Stored):
            return _native.Table.stored(self.layout, self.source.cells)
        return self.source

    def count(self, key: object, needs_row: bool) -> int | None:
        labels = (key,) if len(self.labels) == 1 else key
        return (
            self.table.count(self.labels, labels, needs_row) if isinstance(labels, tuple) else None
        )

    def adds_parities(self, key: object = None) -> bool:
        """Whether the count of a key, or else of any key, has a share of each parity."""
        parity = parity_column(self.layout)
        if parity is None:
            return False
        if key is None:
            return sum(map(bool, self.cells(self.value))) > sum(map(bool, self._merged.values()))
        labels = key if isinstance(key, tuple) else (key,)
        return all(self.table.count((*self.labels, parity), (*labels, sign), True) for sign in "+-")

    def keys(self) -> Iterator[Key]:
        return iter(self._merged) if self._shares_keys else self._row_keys()

    def counts(self) -> Iterator[int]:
        return iter(self._merged.values()) if self._shares_keys else self.cells(self.value)

    def __len__(self) -> int:
        return len(self._merged if self._shares_keys else self.source)

    def cells(self, name: str) -> Iterator[Any]:
        rows = range(len(self.source))
        batches = (rows[start : start + _BATCH] for start in rows[::_BATCH])
        return chain.from_iterable(self.source.column(name, batch) for batch in batches)

    def _row_keys(self) -> Iterator[Key]:
        return zip(*map(self.cells, self.labels), strict=True)

    @cached_property
    def _shares_keys(self) -> bool:
        """Whether a key may have a row of each parity. The rows ascend by their first column."""
        parity = parity_column(self.layout)
        if not parity or not len(self.source):
            return False
        first, last = self.source.column(parity, [0, len(self.source) - 1])
        return first != last or self.source.columns[0] != parity

    @cached_property
    def _merged(self) -> dict[Key, int]:
        """The count of each key. Keys of numbers ascend, and names keep the order of the rows."""
        counts: dict[Key, int] = {}
        for key, count in zip(self._row_keys(), self.cells(self.value), strict=True):
            counts[key] = counts.get(key, 0) + count
        has_names = any(self.layout[name]["content"] == "text" for name in self.labels)
        return counts if has_names else dict(sorted(counts.items()))
