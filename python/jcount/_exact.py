"""Closed forms and Wigner symbols."""

from __future__ import annotations

import math
from fractions import Fraction
from itertools import groupby
from typing import TYPE_CHECKING, Any, Literal

from . import _native
from ._source import Momentum, Whole, optional
from ._table import Table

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
        self._form = _native.Formula(quantity, n, bosons)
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


def formula(
    quantity: Literal["states", "levels", "total"], n: Whole, *, bosons: bool = False
) -> Formula:
    """Derive and prove the closed form of P(M), Q(J) or the total for `n` particles and every j.

    >>> jcount.formula("states", n=6, bosons=True)(2, 0)
    18
    """
    return Formula(quantity, n, bosons)


class SignedRoot:
    """The exact value of a Wigner symbol: `sign` times the square root of `square`.

    For arithmetic, take `float(value)` or `value.to_sympy()`.

    >>> value = jcount.wigner_3j(1, 1, 0, 0, 0, 0)
    >>> value, value.sign, value.square, round(float(value), 6)
    (-sqrt(3)/3, -1, Fraction(1, 3), -0.57735)
    """

    __slots__ = ("_question", "_root")

    def __init__(self, symbol: str, *numbers: Momentum) -> None:
        self._root = _native.SignedRoot(symbol, numbers)
        self._question = (symbol, numbers)

    @property
    def sign(self) -> int:
        """-1, 0 or 1."""
        return self._root.sign()

    @property
    def square(self) -> Fraction:
        """The square, in lowest terms."""
        return self._root.square()

    @property
    def exact(self) -> str:
        """The value as text, like `sqrt(210)/300`."""
        return self._root.text()

    @property
    def value(self) -> float:
        """The nearest double, which `float()` gives too."""
        return self._root.value()

    def to_latex(self) -> str:
        """The value as LaTeX, for math mode."""
        return self._root.latex()

    def to_sympy(self) -> _Expr:
        """The value as a SymPy number.

        >>> jcount.wigner_6j(2, 2, 2, 2, 2, 2).to_sympy()
        -3/70
        """
        sympy = optional("sympy", "sympy")
        return self.sign * sympy.sqrt(sympy.Rational(*self.square.as_integer_ratio()))

    _sympy_ = to_sympy

    def __format__(self, spec: str) -> str:
        return format(self.value, spec) if spec else self.exact

    def __round__(self, digits: int | None = None) -> float:
        return round(self.value, digits)

    def __float__(self) -> float:
        return self._root.value()

    def __bool__(self) -> bool:
        return self.sign != 0

    def __repr__(self) -> str:
        return self.exact

    def _repr_latex_(self) -> str:
        return f"${self.to_latex()}$"

    def _key(self) -> object:
        """The value if it is rational, so that it compares and hashes like that number."""
        square = self.square
        root = Fraction(math.isqrt(square.numerator), math.isqrt(square.denominator))
        return self.sign * root if root * root == square else (self.sign, square)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, SignedRoot):
            return self._key() == other._key()
        return self._key() == other if isinstance(other, int | float | Fraction) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._key())

    def __reduce__(self) -> tuple[Any, ...]:
        symbol, numbers = self._question
        return SignedRoot, (symbol, *(f"{_native.twice(number)}/2" for number in numbers))


def wigner(
    symbol: Literal["3j", "6j", "9j", "cg", "dunlap-judd"], *numbers: Momentum
) -> SignedRoot:
    """A coefficient by the name that the command gives it.

    >>> jcount.wigner("6j", 1, 1, 1, 1, 1, 1)
    1/6
    """
    return SignedRoot(symbol, *numbers)


def wigner_3j(*numbers: Momentum) -> SignedRoot:
    """The 3j symbol, row by row: j1, j2, j3, m1, m2, m3. A failed selection rule gives 0.

    >>> jcount.wigner_3j(2, 0, 0, 0, 0, 0)
    0
    """
    return SignedRoot("3j", *numbers)


def wigner_6j(*numbers: Momentum) -> SignedRoot:
    """The 6j symbol, row by row.

    >>> float(jcount.wigner_6j(1, 1, 1, 1, 1, 1))
    0.16666666666666666
    """
    return SignedRoot("6j", *numbers)


def wigner_9j(*numbers: Momentum) -> SignedRoot:
    """The 9j symbol, row by row.

    >>> jcount.wigner_9j(1.5, 1.5, 1, 2, 2, 2, 0.5, 0.5, 1)
    sqrt(210)/300
    """
    return SignedRoot("9j", *numbers)


def clebsch_gordan(*numbers: Momentum) -> SignedRoot:
    """The coefficient <j1 m1 j2 m2 | J M>, in that order, with the Condon-Shortley phase.

    >>> jcount.clebsch_gordan("1/2", "-1/2", "1/2", "1/2", 0, 0)
    -sqrt(2)/2
    """
    return SignedRoot("cg", *numbers)


def dunlap_judd(a: Momentum, b: Momentum, k: Momentum) -> SignedRoot:
    """The Dunlap-Judd coefficient D(a, b; k).

    >>> jcount.dunlap_judd(2, 1, 1)
    sqrt(5)/15
    """
    return SignedRoot("dunlap-judd", a, b, k)
