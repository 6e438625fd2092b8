"""The notes that Python adds to those of the command, and its display of a row without a term."""

import pickle
from collections.abc import Callable
from fractions import Fraction
from typing import Any

import jcount
import pytest

pytestmark = pytest.mark.filterwarnings("error::jcount.NoteWarning")


def noted(words: str, ask: Callable[[], Any]) -> Any:
    """The value of `ask`, which must warn with these words, at a line of this file."""
    with pytest.warns(jcount.NoteWarning, match=words) as caught:
        value = ask()
    assert {own.filename for own in caught} == {__file__}
    return value


def test_a_zero_that_has_a_value_in_sympys_order_is_noted() -> None:
    for one in (1, 1.0, Fraction(1), "1"):
        assert noted("SymPy", lambda j=one: jcount.clebsch_gordan(j, j, 2, 0, 0, 0)) == 0
    assert noted("SymPy", lambda: jcount.wigner("cg", 1, 1, 2, 0, 0, 0)) == 0
    assert noted("SymPy", lambda: jcount.clebsch_gordan(300, 300, 2, 0, 0, M=0)) == 0
    with pytest.raises(jcount.NoteWarning):
        jcount.clebsch_gordan(1, 1, 2, 0, 0, 0)
    with pytest.raises(jcount.Error, match="SymPy"):
        jcount.clebsch_gordan(0.5, 0.5, 1, 0.5, -0.5, 0)


def test_names_arrays_and_other_zeros_get_no_note() -> None:
    assert jcount.clebsch_gordan(j1=1, m1=1, j2=2, m2=0, J=0, M=0) == 0
    assert jcount.clebsch_gordan([1], 1, 2, 0, 0, 0).tolist() == [0]
    assert jcount.clebsch_gordan(1, 1, 1, 1, 2, 0) == jcount.wigner_3j(1, 1, 3, 0, 0, 0) == 0
    with pytest.raises(TypeError, match="multiple values"):
        jcount.clebsch_gordan(1, 0, 1, 0, 2, 0, J=2)


def nickel(**options: Any) -> Any:
    """Two neutrons in jj44 have 19 even and 12 odd states of M = 0, and no odd level of J = 0."""
    return jcount.space("jj44", protons=0, neutrons=2, **options)


SUMS: list[Callable[..., Any]] = [
    lambda **parity: nickel(M=0, **parity),
    lambda **parity: nickel(total=True, **parity),
    lambda **parity: nickel(J=2, **parity),
    lambda **parity: nickel(M=0, elements=True, **parity),
    lambda **parity: nickel(**parity)[2],
    lambda **parity: nickel(**parity).get(2),
    lambda **parity: nickel(**parity).total,
    lambda **parity: nickel(**parity).states[0],
    lambda **parity: nickel(**parity).to_numpy().sum(),
    lambda **parity: nickel(isospin=True, **parity)[1, 2],
    lambda **parity: nickel(occupy="g9/2=0..1", scan=True, **parity)[1],
    lambda **parity: jcount.space("jj44", chart=True, **parity)[28, 30],
    lambda **parity: pickle.loads(pickle.dumps(nickel(**parity)))[2],
]


@pytest.mark.parametrize("ask", SUMS)
def test_a_number_that_adds_the_parities_of_a_space_is_noted(ask: Callable[..., int]) -> None:
    both = noted("two parities", ask)
    assert both == ask(parity="+") + ask(parity="-") == ask(parity="both")


def test_a_number_of_one_parity_gets_no_note() -> None:
    assert nickel(J=0) == nickel()[0] == 4
    assert nickel().states.select(parity="-")[0] == 12
    assert 2 in nickel()
    assert jcount.space("sd", nucleus="24Mg", M=0) == 28503
    assert jcount.levels("3*2")[0] == 7


def test_a_row_without_a_term_shows_no_symbol() -> None:
    terms = jcount.ci("pg", n=2, group="Dinfh")
    assert "³Σg⁻" in repr(terms)
    assert "¹Σg⁻" not in repr(terms)
    assert terms._repr_html_().count("<sup>-</sup>") == 1
    assert "1Sigma_g-" in [row["term"] for row in terms.rows]
