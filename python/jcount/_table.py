"""Rows of results."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from . import _display, _frames
from ._source import Source, Stored, shown_columns, state

if TYPE_CHECKING:
    from pandas import DataFrame as _DataFrame


class Table:
    """The rows that the command prints, with the names that its JSON gives them.

    >>> jcount.spaces().columns
    ('name', 'Z', 'N', 'proton_orbits', 'neutron_orbits')
    """

    __slots__ = ("_source",)
    _source: Source

    def __init__(self, source: Source) -> None:
        self._source = source

    @property
    def system(self) -> str:
        """The input, as it was understood."""
        return self._source.system

    @property
    def command(self) -> str | None:
        """The words after `jcount` that give these rows in a shell. A selection of rows has none.

        >>> jcount.levels("3d6 4s2", J=(0, 2)).command
        'levels "3d6 4s2" -J 0..2'
        """
        return self._source.command

    @property
    def columns(self) -> tuple[str, ...]:
        """The names of the columns: labels first, then values."""
        return tuple(self._source.columns)

    @property
    def rows(self) -> list[dict[str, Any]]:
        """A new list with a dict for each row.

        >>> jcount.levels("2p6").rows
        [{'parity': '+', 'J': Fraction(0, 1), 'count': 1}]
        """
        columns = self._columns()
        return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]

    @property
    def totals(self) -> dict[str, int]:
        """The totals that go with the rows.

        >>> jcount.levels("(5/2)^2").totals
        {'total_levels': 3, 'total_states': 15}
        """
        return dict(self._source.totals)

    @property
    def about(self) -> dict[str, Any]:
        """What was read from the input beyond `system`, such as the orbits of a space."""
        return dict(self._source.about)

    @property
    def notes(self) -> tuple[str, ...]:
        """Remarks, such as the reading taken of run-together text."""
        return tuple(self._source.notes)

    def to_pandas(self) -> _DataFrame:
        """The rows as a DataFrame, in which sums weighted by 2J+1 are exact.

        Columns have NumPy's types where such sums fit them, and exact Python numbers otherwise.

        >>> int(jcount.levels("4f7").to_pandas()["count"].sum())
        327
        """
        return _frames.frame(self._source)

    def _columns(self) -> dict[str, list[Any]]:
        return shown_columns(self._source)

    def __len__(self) -> int:
        return len(self._source)

    def __eq__(self, other: object) -> bool:
        return self._columns() == other._columns() if isinstance(other, Table) else NotImplemented

    def __repr__(self) -> str:
        return _display.text(self._source)

    def _repr_html_(self) -> str:
        return _display.html(self._source)

    def __getstate__(self) -> dict[str, Any]:
        return state(self._source)

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._source = Stored(state)


class Verification(Table):
    """Both sides of the paper's identities. It is true if they all hold.

    >>> done = jcount.verify("ninej-total", j="9/2")
    >>> done.holds, done.rows[0]["left"]
    (True, Fraction(42, 1))
    """

    __slots__ = ()

    @property
    def holds(self) -> bool:
        """Whether every comparison held."""
        return all(self._source.column("holds"))

    def __bool__(self) -> bool:
        return self.holds
