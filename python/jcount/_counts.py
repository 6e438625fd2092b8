"""Counts as read-only mappings."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, ValuesView
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from ._layout import Column, having, key_columns, parity_column
from ._native import Error, twice
from ._source import Stored, optional, shown, state
from ._table import Table

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from numpy.typing import DTypeLike, NDArray

_PARITIES = {"+": "+", "1": "+", "even": "+", "-": "-", "-1": "-", "odd": "-"}


def _raw_label(column: Column, value: object) -> object:
    """A label as the rows hold it."""
    if column["content"] == "momentum":
        return twice(value)
    if column["content"] == "parity":
        if str(value) not in _PARITIES:
            raise Error(f"{value!r} is not a parity: write + or -")
        return _PARITIES[str(value)]
    return value if column["content"] in ("text", "symbol") else twice(value) / Fraction(2)


class _Values(ValuesView[int]):
    """The counts, without a look-up for each key."""

    _mapping: Counts

    def __iter__(self) -> Iterator[int]:
        return iter(self._mapping._counts().values())


class Counts(Table, Mapping[Any, int]):
    """A read-only mapping from J (or M) to an exact count, summed over parity.

    Keys are Fractions, and any form of the number looks one up. Where the rows have several
    labels, such as (v, J), (S, L) or (T, J), a key is a tuple of them. `select` keeps one parity.

    >>> q = jcount.levels("(7/2)^3")
    >>> q["7/2"], q[3.5], max(q)
    (1, 1, Fraction(15, 2))
    >>> jcount.terms("3d3")["1/2", 2]
    2
    """

    __slots__ = ("_cache",)
    _cache: dict[Any, int]

    @property
    def labels(self) -> tuple[str, ...]:
        """The columns that make up a key.

        >>> jcount.levels("(7/2)^4", seniority=True).labels
        ('v', 'J')
        """
        return tuple(key_columns(self._source.layout))

    @property
    def total(self) -> int:
        """The sum of the counts."""
        return sum(self.values())

    def select(self, **labels: object) -> Counts:
        """The rows that have these labels, whose columns are then dropped.

        >>> jcount.levels("3*2").select(parity="-").total
        16
        >>> jcount.space("sd", nucleus="28Si", isospin=True).select(T=0)[2]
        3276
        """
        source = self._source
        kept = set(range(len(source)))
        for name, value in labels.items():
            if name not in source.columns:
                raise Error(f"there is no column {name!r}: choose from {', '.join(source.columns)}")
            wanted = _raw_label(source.layout[name], value)
            kept &= {row for row, cell in enumerate(source.column(name)) if cell == wanted}
        selected = state(source, sorted(kept))
        selected["system"] += "".join(f", {name} = {value}" for name, value in labels.items())
        # Something must be left to make a key of.
        if set(self.labels) - set(labels) and source.kind != "chart":
            for name in labels:
                del selected["cells"][name], selected["layout"][name]
        picked = "".join(f", {name} = {value}" for name, value in labels.items())
        selected["title"] = [*selected["title"], (picked, "upright")]
        return type(self)(Stored(selected))

    def to_numpy(self, dtype: DTypeLike | None = None) -> NDArray[Any]:
        """The counts, in the order of the keys: int64 if they all fit, and Python ints otherwise.

        A `dtype` that cannot hold every count exactly is an error.

        >>> jcount.levels("(5/2)^2").to_numpy().tolist()
        [1, 0, 1, 0, 1]
        """
        numpy, counts = optional("numpy", "numpy"), list(self.values())
        if dtype is None:
            dtype = numpy.int64 if max(counts, default=0) < 2**63 else object
        try:
            with numpy.errstate(over="ignore"):
                array: NDArray[Any] = numpy.array(counts, dtype=object).astype(dtype)
            if [int(count) for count in array] == counts:
                return array
        except OverflowError:
            pass
        raise Error(f"{numpy.dtype(dtype)} cannot hold these counts exactly: leave dtype out")

    def __array__(self, dtype: DTypeLike | None = None, copy: object = None) -> NDArray[Any]:
        return self.to_numpy(dtype)

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draw the counts with Matplotlib, on `ax` or on a new figure, and return the axes.

        >>> jcount.levels("(15/2)^4", approx=True).plot().get_xlabel()
        '$J$'
        """
        from ._plot import draw

        return draw(self._source, ax)

    def _value(self) -> str:
        return having(self._source.layout, "value")[0]

    def _counts(self) -> dict[Any, int]:
        """By raw key, in order. Fractions are slow, and are made only when asked for."""
        try:
            return self._cache
        except AttributeError:
            pass
        columns = [self._source.column(name) for name in self.labels]
        keys = columns[0] if len(columns) == 1 else list(zip(*columns, strict=True))
        values = self._source.column(self._value())
        counts = dict(zip(keys, values, strict=True))
        if parity_column(self._source.layout):
            counts = dict.fromkeys(sorted(counts), 0)
            for key, value in zip(keys, values, strict=True):
                counts[key] += value
        self._cache = counts
        return counts

    def __getitem__(self, key: Any) -> int:
        labels, layout = self.labels, self._source.layout
        try:
            parts = (key,) if len(labels) == 1 else key if isinstance(key, tuple) else ()
            found = tuple(
                _raw_label(layout[name], part) for name, part in zip(labels, parts, strict=True)
            )
            return self._counts()[found[0] if len(labels) == 1 else found]
        except (KeyError, ValueError):
            raise KeyError(key) from None

    def __iter__(self) -> Iterator[Any]:
        labels, keys = [self._source.layout[name] for name in self.labels], list(self._counts())
        if len(labels) == 1:
            return iter(shown(labels[0], keys))
        columns = (shown(own, [key[place] for key in keys]) for place, own in enumerate(labels))
        return zip(*columns, strict=True)

    def __len__(self) -> int:
        return len(self._counts())

    def values(self) -> ValuesView[int]:
        return _Values(self)

    def __eq__(self, other: object) -> bool:
        """Equal to any mapping that has the same keys and counts."""
        if not isinstance(other, Mapping):
            return NotImplemented
        return dict(zip(self, self.values(), strict=True)) == dict(other.items())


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
