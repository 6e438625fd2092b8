"""What the functions that count have in common."""

from __future__ import annotations

import functools
import warnings
from collections.abc import Callable
from typing import Any, Literal, ParamSpec, TypedDict, TypeVar, overload

from . import _native
from ._counts import Counts
from ._layout import having, parity_column
from ._notes import NoteWarning, note_parities
from ._table import Table
from ._types import Momentum, Parity

Pair = tuple[Momentum, Momentum]
_Parameters = ParamSpec("_Parameters")
_Result = TypeVar("_Result")


class Common(TypedDict, total=False):
    """Keywords that leave the type of the answer as it is, which the overloads need not repeat."""

    parity: Parity | None
    threads: int


def question(function: Callable[_Parameters, _Result]) -> Callable[_Parameters, _Result]:
    """Mark the function of a question, so that a call that does not fit says what was meant."""

    @functools.wraps(function)
    def asked(*arguments: _Parameters.args, **keywords: _Parameters.kwargs) -> _Result:
        try:
            return function(*arguments, **keywords)
        except TypeError as error:
            # A call that does not fit the signature never enters the function.
            if error.__traceback__ is None or error.__traceback__.tb_next is not None:
                raise
            raise TypeError(f"{error}. {_advice(function, arguments, keywords)}") from None

    return asked


def _advice(
    function: Callable[..., Any], arguments: tuple[Any, ...], keywords: dict[str, Any]
) -> str:
    """What to say of a call that does not fit the function's signature."""
    import inspect  # It is slow to import, and only a call that fails needs it.

    signature = inspect.signature(function)
    known = {name: value for name, value in keywords.items() if name in signature.parameters}
    # `ci` takes a number of orbitals where the question has text.
    texts = [str(value) if type(value) is int else value for value in arguments]
    try:
        bound = signature.bind_partial(*texts, **known)
    except TypeError:
        return _native.meant(function.__name__, {}, {})
    bound.apply_defaults()
    unknown = {name: value for name, value in keywords.items() if name not in known}
    return _native.meant(function.__name__, bound.arguments, unknown)


@overload
def ask(name: Literal["formula"], arguments: dict[str, Any]) -> _native.Formula: ...  # type: ignore[overload-overlap]
@overload
def ask(name: str, arguments: dict[str, Any]) -> _native.Table: ...
def ask(name: str, arguments: dict[str, Any]) -> Any:
    """Pass a function's arguments on by name, and warn of any notes at the line that called it."""
    result, notes = _native.ask(name, arguments)
    for note in notes:
        warnings.warn(note, NoteWarning, stacklevel=4)
    return result


def answer(table: _native.Table, at: object = None, mapping: type[Counts] = Counts) -> Counts | int:
    """An int for the totals alone, or where `at` is one value; else a mapping."""
    if table.is_totals_alone:
        note_parities(table, lambda: "both_parities" in table.totals)
        return next(iter(table.totals.values()))
    if at is None or _native.is_range(at) or not table.is_summable:
        return mapping(table)
    counts = table.column(having(table.layout, "value")[0])
    note_parities(table, lambda: bool(parity_column(table.layout)) and sum(map(bool, counts)) > 1)
    return sum(counts)


def answer_or_rows(
    table: _native.Table, at: object = None, mapping: type[Counts] = Counts
) -> Counts | Table | int:
    """As `answer`, but plain rows for a table that has no counts, such as the moments."""
    if table.kind == "listing" and not table.is_totals_alone and not having(table.layout, "value"):
        return Table(table)
    return answer(table, at, mapping)
