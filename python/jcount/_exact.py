"""Closed forms."""

from __future__ import annotations

from itertools import groupby
from typing import TYPE_CHECKING, Any, Literal

from . import _native
from ._answers import ask, question

# A pickle of one of these functions names this module.
from ._native import clebsch_gordan, dunlap_judd, wigner, wigner_3j, wigner_6j, wigner_9j  # noqa: F401
from ._source import optional
from ._table import Table
from ._types import Momentum, Whole

if TYPE_CHECKING:
    from sympy import Expr as _Expr


class Formula:
    """A closed form, which `formula` derives. It prints as text, and as mathematics in a notebook.

    >>> five = jcount.formula("total", n=5)
    >>> five("15/2"), "23 j^4/288" in str(five)
    (190, True)
    """

    __slots__ = ("_form", "_question")

    def __init__(self, quantity: str, n: Whole, bosons: bool = False) -> None:
        self._form = ask("formula", {"quantity": quantity, "n": n, "bosons": bosons})
        self._question = (quantity, _native.twice(n) // 2, bosons)

    def evaluate(self, j: Momentum, at: Momentum | None = None) -> int:
        """The count for a shell `j`, at a J or M unless it is a total. Calling does the same.

        >>> jcount.formula("levels", n=4).evaluate("9/2", 4)
        3
        """
        return self._form.evaluate(j, at)

    __call__ = evaluate

    @property
    def terms(self) -> Table:
        """Every coefficient, a row each, as the command's JSON gives them."""
        return Table(self._form.terms())

    def to_latex(self) -> str:
        """LaTeX, for a document that loads amsmath."""
        return self._form.latex()

    def to_python(self) -> str:
        """Python source that stands alone, and defines `states`, `levels` or `total`."""
        return self._form.python()

    def to_sympy(self) -> _Expr:
        """An expression in the plain symbols j and J, or j and M. It holds in the physical range.

        >>> jcount.formula("levels", n=4).to_sympy().subs({"j": "9/2", "J": 4})
        3
        """
        sympy, quantity = optional("sympy", "sympy"), self._question[0]
        j = sympy.Symbol("j")

        def part(x: Any, rows: Any) -> Any:
            total = sympy.S.Zero
            for (period, power), group in groupby(rows, lambda row: (row["period"], row["power"])):
                index = sympy.Mod(sympy.floor(x), period)
                cases = [(row["coefficient"], sympy.Eq(index, row["residue"])) for row in group]
                total += sympy.Piecewise(*cases, (0, True)) * x**power
            return total

        rows = self.terms.rows
        if quantity == "total":
            half, whole = (
                [row for row in rows if row["j"] == kind] for kind in ("half-integer", "whole")
            )
            return sympy.Piecewise(
                (part(j, whole), sympy.Eq(sympy.Mod(j, 1), 0)), (part(j, half), True)
            )
        at = sympy.Symbol("J") if quantity == "levels" else sympy.Abs(sympy.Symbol("M"))
        steps = groupby(rows, lambda row: row["slope"] * j - at + row["offset"])
        return sympy.Add(*(sympy.Heaviside(x, 1) * part(x, group) for x, group in steps))

    def __repr__(self) -> str:
        return self._form.text().rstrip()

    def _repr_latex_(self) -> str:
        equations = self.to_latex().split(r"\begin{align*}")[1].split(r"\end{align*}")[0]
        return rf"$$\begin{{aligned}}{equations}\end{{aligned}}$$"

    def __eq__(self, other: object) -> bool:
        return self._question == other._question if isinstance(other, Formula) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._question)

    def __reduce__(self) -> tuple[Any, ...]:
        return Formula, self._question


@question
def formula(
    quantity: Literal["states", "levels", "total"], n: Whole, *, bosons: bool = False
) -> Formula:
    """Derive and prove the closed form of P(M), Q(J) or the total for `n` particles and every j.

    >>> jcount.formula("states", n=6, bosons=True)(2, 0)
    18
    """
    return Formula(quantity, n, bosons)
