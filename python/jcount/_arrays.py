"""Wigner symbols of arrays. The native functions come here when an argument is one."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

from . import _native
from ._source import optional

#: The elements that are converted at a time, so that a broadcast takes no memory of its own.
_BATCH = 8192


def _at(place: int, shape: tuple[int, ...], error: Exception) -> Exception:
    index = tuple(map(int, optional("numpy", "numpy").unravel_index(place, shape)))
    return type(error)(f"at index {index[0] if len(index) == 1 else index}: {error}")


def _numbers(given: Any, axes: int) -> Any:
    """An array of a type that a double holds. Fractions and strings are read one by one."""
    numpy = optional("numpy", "numpy")
    if given.dtype.kind in "iuf" and given.dtype.itemsize <= 8:
        return given
    if given.dtype.kind == "b":
        # Before NumPy 2.3 its booleans pass for integers, where Python's own are refused.
        given = given.astype(object)
    doubled = numpy.empty(given.size)
    for place, element in enumerate(given.flat):
        try:
            doubled[place] = _native.twice(element)
        except _native.Error as error:
            raise _at(place, (1,) * (axes - given.ndim) + given.shape, error) from None
    return doubled.reshape(given.shape) / 2


def broadcast(symbol: str, arguments: Sequence[Any]) -> Any:
    numpy = optional("numpy", "numpy")
    if any(numpy.any(given.mask) for given in arguments if _is_masked(given)):
        raise _native.Error("a masked element has no value: fill or compress the array first")
    try:
        arrays = [numpy.asarray(given) for given in arguments]
        shape = numpy.broadcast_shapes(*(array.shape for array in arrays))
    except ValueError as error:
        raise _native.Error(f"the arguments do not make one array: {error}") from None
    if math.prod(shape) > _native.MOST_ELEMENTS:
        raise _native.LimitError(
            f"an array of shape {shape} is too large: the limit is {_native.MOST_ELEMENTS} elements"
        )
    values, done = numpy.empty(math.prod(shape)), 0
    batches = numpy.nditer(
        [_numbers(array, len(shape)) for array in arrays],
        flags=["external_loop", "buffered", "zerosize_ok"],
        op_dtypes=["float64"] * len(arrays),
        order="C",
        buffersize=_BATCH,
    )
    for batch in batches:
        doubles, fault = _native.symbols(symbol, [column.tobytes() for column in batch])
        found = numpy.frombuffer(doubles)
        values[done : done + len(found)] = found
        done += len(found)
        if fault:
            raise _at(done, shape, fault)
    return values.reshape(shape)


def _is_masked(given: object) -> bool:
    # Importing numpy.ma to ask would take longer than most arrays.
    return any(kind.__name__ == "MaskedArray" for kind in type(given).__mro__)
