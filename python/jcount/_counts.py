"""Counts as read-only mappings."""

from __future__ import annotations

import sys
from collections.abc import ItemsView, Iterator, Mapping, ValuesView
from fractions import Fraction
from typing import TYPE_CHECKING, Any, TypeVar, overload

from . import _frames
from ._layout import having, parity_column
from ._lookup import Lookup
from ._native import Error, twice
from ._notes import note_parities
from ._source import Stored, optional, state
from ._table import Table

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from numpy.typing import DTypeLike, NDArray
    from pandas import Series as _Series
    from typing_extensions import Self

_Default = TypeVar("_Default")
#: The range of a label that a table says nothing about.
_NOTHING = (0, -1)


class _Values(ValuesView[int]):
    """The counts, without a look-up for each key."""

    _mapping: Counts

    def __iter__(self) -> Iterator[int]:
        self._mapping._note_parities()
        return self._mapping._lookup.counts()

    def __contains__(self, count: object) -> bool:
        return any(known == count for known in self)


class _Items(ItemsView[Any, int]):
    _mapping: Counts

    def __iter__(self) -> Iterator[tuple[Any, int]]:
        return zip(self._mapping, self._mapping.values(), strict=True)

    def __contains__(self, item: Any) -> bool:
        return item[0] in self._mapping and super().__contains__(item)


class Counts(Table, Mapping[Any, int]):
    """A read-only mapping from J (or M) to an exact count, summed over parity.

    Keys are Fractions, and any form of the number looks one up. Where the rows have several
    labels, such as (v, J), (S, L) or (T, J), a key is a tuple of them. `select` keeps one parity.
    A label that is possible but has no row gives 0, as in a `Counter`.

    >>> q = jcount.levels("(7/2)^3")
    >>> q["7/2"], q[3.5], max(q), q["17/2"], "17/2" in q
    (1, 1, Fraction(15, 2), 0, False)
    >>> jcount.terms("3d3")["1/2", 2]
    2
    """

    __slots__ = ("_cache",)
    _cache: Lookup

    @property
    def labels(self) -> tuple[str, ...]:
        """The columns that make up a key.

        >>> jcount.levels("(7/2)^4", seniority=True).labels
        ('v', 'J')
        """
        return self._lookup.labels

    @property
    def total(self) -> int:
        """The sum of the counts. The rows of a scan, a chart or a sweep have none."""
        total = self._lookup.table.sum()
        self._note_parities()
        return total

    def select(self, **labels: object) -> Self:
        """The rows that have these labels, whose columns are then dropped.

        >>> jcount.levels("3*2").select(parity="-").total
        16
        >>> jcount.space("sd", nucleus="28Si", isospin=True).select(T=0)[2]
        3276
        """
        source, layout = self._source, self._lookup.layout
        rows, was_counted = self._lookup.table.select(labels)
        selected = state(source, rows)
        for name, column in layout.items():
            covers = column["covers"] if was_counted and name not in labels else _NOTHING
            if was_counted and name in labels and column["content"] == "momentum":
                covers = (twice(labels[name]), twice(labels[name]))
            selected["layout"][name] = {**column, "covers": covers}
        # Something must be left to make a key of.
        if set(self.labels) - set(labels) and source.kind != "chart":
            for name in labels:
                del selected["cells"][name], selected["layout"][name]
        picked = "".join(f", {name} = {value}" for name, value in labels.items())
        selected["system"] += picked
        selected["title"] = [*selected["title"], (picked, "upright")]
        return type(self)(Stored(selected))

    def to_numpy(self, dtype: DTypeLike | None = None) -> NDArray[Any]:
        """The counts, in the order of the keys.

        They are int64 if their sum weighted by 2J+1 fits it, and Python ints otherwise. A `dtype`
        that cannot hold every count exactly is an error.

        >>> jcount.levels("(5/2)^2").to_numpy().tolist()
        [1, 0, 1, 0, 1]
        """
        if dtype is None:
            dtype = "int64" if self._weighted_sum() < _frames.INT64 else object
        array: NDArray[Any] = _frames.array(list(self.values()), dtype)
        return array

    def __array__(self, dtype: DTypeLike | None = None, copy: object = None) -> NDArray[Any]:
        # pandas aligns only a dict or a Series, and asks anything else for an array, to pair by
        # position. It has no hook by which to refuse that, so the caller is looked at.
        caller = sys._getframe(1).f_globals.get("__name__", "")
        if caller.startswith("pandas.") and caller != "pandas.core.frame":
            raise Error("pandas would pair these counts by position, not by label: use to_series()")
        return self.to_numpy(dtype)

    def to_series(self) -> _Series:
        """The counts as a pandas Series with the keys as its index, on which several align.

        Aligning turns int64 into doubles, so they are Python ints unless doubles sum them exactly.

        >>> jcount.levels("(7/2)^3").to_series().loc[3.5].item()
        1
        """
        pandas, lookup = optional("pandas", "pandas"), self._lookup
        keys, levels = list(lookup.keys()), []
        weighted, moment = self._weighted_sum(), self._weighted_sum(3)
        for place, name in enumerate(self.labels):
            cells = [key[place] for key in keys]
            if lookup.layout[name]["content"] == "momentum":
                cells = _frames.labels(cells, moment)
            levels.append(pandas.Index(cells, name=name, dtype=getattr(cells, "dtype", None)))
        return pandas.Series(
            list(self.values()),
            index=levels[0] if len(levels) == 1 else pandas.MultiIndex.from_arrays(levels),
            dtype="int64" if weighted < _frames.DOUBLE else object,
            name=lookup.value,
        )

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draw the counts with Matplotlib, on `ax` or on a new figure, and return the axes.

        >>> jcount.levels("(15/2)^4", approx=True).plot().get_xlabel()
        '$J$'
        """
        from ._plot import draw

        return draw(self._source, ax)

    @property
    def _lookup(self) -> Lookup:
        try:
            return self._cache
        except AttributeError:
            self._cache = Lookup(self._source)
            return self._cache

    def _weighted_sum(self, power: int = 1) -> int:
        lookup = self._lookup
        momenta = [name for name in self.labels if lookup.layout[name]["content"] == "momentum"]
        return _frames.weighted_sum(lookup.cells(lookup.value), map(lookup.cells, momenta), power)

    def _note_parities(self, key: object = None) -> None:
        note_parities(self._source, lambda: self._lookup.adds_parities(key))

    def __getitem__(self, key: Any) -> int:
        count = self._lookup.count(key, needs_row=False)
        if count is None:
            raise KeyError(key)
        self._note_parities(key)
        return count

    @overload
    def get(self, key: Any, default: None = None) -> int | None: ...
    @overload
    def get(self, key: Any, default: _Default) -> int | _Default: ...
    def get(self, key: Any, default: object = None) -> object:
        """The count of a key that has a row, and else `default`."""
        count = self._lookup.count(key, needs_row=True)
        if count is None:
            return default
        self._note_parities(key)
        return count

    def __contains__(self, key: object) -> bool:
        return self._lookup.count(key, needs_row=True) is not None

    def __iter__(self) -> Iterator[Any]:
        lookup = self._lookup
        halved = [lookup.layout[name]["content"] == "momentum" for name in self.labels]
        for key in lookup.keys():  # noqa: SIM118
            shown = [Fraction(x, 2) if half else x for x, half in zip(key, halved, strict=True)]
            yield shown[0] if len(shown) == 1 else tuple(shown)

    def __len__(self) -> int:
        return len(self._lookup)

    def values(self) -> ValuesView[int]:
        return _Values(self)

    def items(self) -> ItemsView[Any, int]:
        return _Items(self)

    def __eq__(self, other: object) -> bool:
        """Equal to any mapping that has the same keys and counts."""
        if not isinstance(other, Mapping):
            return NotImplemented
        return dict(self.items()) == dict(other.items())


class Dimensions(Counts):
    """The J-scheme dimensions of a shell-model space, with the M-scheme ones in `states`.

    >>> sd = jcount.space("sd", nucleus="24Mg")
    >>> sd[0], sd.states[0]
    (1161, 28503)
    """

    __slots__ = ()

    @property
    def levels(self) -> Counts:
        """The J-scheme dimensions, by J."""
        return self

    @property
    def states(self) -> Counts:
        """The M-scheme dimensions, by M, which may be negative."""
        source, layout = self._source, self._source.layout
        parity, (axis,), states = parity_column(layout), self.labels, having(layout, "value")[-1]
        js, parities = source.column(axis), source.column(parity) if parity else None
        places = [(sign * j, row) for row, j in enumerate(js) for sign in ((1, -1) if j else (1,))]
        places.sort(key=lambda place: (parities[place[1]] if parities else "", place[0]))
        both = state(source, [row for _, row in places])
        cells, kept = both["cells"], [parity] if parity else []
        both["cells"] = {name: cells[name] for name in kept}
        both["cells"] |= {"M": [m for m, _ in places], "count": cells[states]}
        lo, hi = layout[axis]["covers"]
        covers = (None, None) if hi is None else (lo or -hi, hi)
        count = [("P", "italic"), ("(", "upright"), ("M", "italic"), (")", "upright")]
        both["layout"] = {name: layout[name] for name in kept}
        both["layout"]["M"] = {**layout[axis], "caption": [("M", "italic")], "covers": covers}
        both["layout"]["count"] = {**layout[states], "caption": count}
        return Counts(Stored(both))
