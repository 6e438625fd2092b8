"""Exact counts of the states and levels of each angular momentum in many-particle systems.

>>> import jcount
>>> q = jcount.levels("(9/2)^4")
>>> q[4], q.total
(3, 18)

The functions bear the names of the `jcount` command's subcommands, and its options as keywords.
An angular momentum is an int, float, Fraction, string, NumPy scalar or SymPy rational.
"""

from ._counts import Counts, Dimensions
from ._exact import Formula, formula
from ._multiplets import Multiplets, ci, spins
from ._native import VERSION as _VERSION
from ._native import (
    Error,
    LimitError,
    SignedRoot,
    clebsch_gordan,
    dunlap_judd,
    wigner,
    wigner_3j,
    wigner_6j,
    wigner_9j,
)
from ._notes import NoteWarning
from ._parentage import Energies, Matrices, Pairs, cfp, energies
from ._questions import csfs, levels, lines, states, terms, verify
from ._space import space, spaces
from ._table import Table, Verification
from ._types import Configurations, Momenta, Momentum, Orbitals, Parity, Path, Range, Spin, Whole

__version__: str = _VERSION

__all__ = [
    "Configurations",
    "Counts",
    "Dimensions",
    "Energies",
    "Error",
    "Formula",
    "LimitError",
    "Matrices",
    "Momenta",
    "Momentum",
    "Multiplets",
    "NoteWarning",
    "Orbitals",
    "Pairs",
    "Parity",
    "Path",
    "Range",
    "SignedRoot",
    "Spin",
    "Table",
    "Verification",
    "Whole",
    "cfp",
    "ci",
    "clebsch_gordan",
    "csfs",
    "dunlap_judd",
    "energies",
    "formula",
    "levels",
    "lines",
    "space",
    "spaces",
    "spins",
    "states",
    "terms",
    "verify",
    "wigner",
    "wigner_3j",
    "wigner_6j",
    "wigner_9j",
]

# Pickles then name only the public module, and stay readable if the private ones move.
for _class in (
    Counts,
    Dimensions,
    Energies,
    Formula,
    Matrices,
    Multiplets,
    NoteWarning,
    Table,
    Verification,
):
    _class.__module__ = __name__
