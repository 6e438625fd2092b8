"""Notes as warnings, and the note on a number that adds the two parities of a space."""

from __future__ import annotations

import sys
import warnings
from collections.abc import Callable
from types import FrameType

from ._source import Source


class NoteWarning(UserWarning):
    """A note on a result: the input has another common reading, or another program will differ.

    `warnings.simplefilter("error", jcount.NoteWarning)` makes a script stop at each.
    """


def note_parities(source: Source, adds_them: Callable[[], bool]) -> None:
    """Warn if a number of a shell-model space adds its parities, unless both were asked for."""
    if "proton_orbits" not in source.about or "--parity both" in source.system or not adds_them():
        return
    # The warning belongs to the first line outside the package and the methods of a Mapping.
    frame: FrameType | None = sys._getframe()
    level, inner = 1, ("jcount.", "collections.abc")
    while frame and frame.f_globals.get("__name__", "").startswith(inner):
        frame, level = frame.f_back, level + 1
    warnings.warn(
        "this adds the two parities of the space, but a run has only one: "
        'give parity="+" or "-", or parity="both" for the sum',
        NoteWarning,
        stacklevel=level,
    )
