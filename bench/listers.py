"""CI spaces and rings of spins, against the programs that list their bases to learn the size.

As a script it runs one peer, in a process of its own: listers.py pyscf|quspin
"""

import sys
from collections.abc import Callable

from timing import CORES, STOPWATCH, agree, best, digits, duration, run, table

#: By irrep of D2h, in Cotton's order.
ORBITALS = {"ag": 3, "b1g": 1, "b2g": 2, "b3g": 2, "au": 1, "b1u": 3, "b2u": 2, "b3u": 2}


def pyscf() -> Callable[[], int]:
    import numpy
    from pyscf.fci.direct_spin1_symm import sym_allowed_indices

    labels = numpy.repeat(numpy.arange(8), list(ORBITALS.values()))
    return lambda: sum(map(len, sym_allowed_indices((8, 8), labels, 0)))


def quspin() -> Callable[[], int]:
    from quspin.basis import spin_basis_1d

    return lambda: int(spin_basis_1d(28, Nup=14, kblock=0).Ns)


def bases() -> None:
    def row(name: str, peer: str, job: list[object]) -> list[str]:
        ours, theirs = run([STOPWATCH, CORES, *job]), run([sys.executable, __file__, peer.lower()])
        agree(name, ours.answer, theirs.answer)
        return [
            name,
            *(duration(ours.seconds), digits(ours.megabytes)),
            *(f"{peer}, {duration(theirs.seconds)}", digits(theirs.megabytes)),
            f"**{digits(theirs.seconds / ours.seconds)}**",
        ]

    orbitals = "+".join(f"{count}{irrep}" for irrep, count in ORBITALS.items())
    races: list[tuple[str, str, list[object]]] = [
        ("16 electrons in 16 orbitals of D2h", "PySCF", ["ci", 16, orbitals]),
        ("A ring of 28 spins of 1/2", "QuSpin", ["ring", "28x1/2"]),
    ]
    heading = ["space", "jcount", "MB", "the peer", "MB", "ratio"]
    table("Molecules and spins", heading, (row(*race) for race in races))


if __name__ == "__main__":
    size = {"pyscf": pyscf, "quspin": quspin}[sys.argv[1]]()
    print(best(size), size())
