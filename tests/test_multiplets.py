"""`ci` and `spins` in Python."""

import pickle

import jcount
import pytest

WATER = " &FCI NORB=7,NELEC=8,MS2=0,\n ORBSYM=1,1,3,1,2,1,3,\n ISYM=1,\n &END\n"


def test_a_file_gives_numbered_irreps_unless_it_has_a_group(tmp_path):
    path = tmp_path / "FCIDUMP"
    path.write_text(WATER)
    numbered, named = jcount.ci(fcidump=path), jcount.ci(fcidump=path, group="C2v")
    assert (numbered[1, 0], numbered[3, 1]) == (152, 152) == (named["A1", 0], named["B2", 1])
    assert jcount.ci(fcidump=path, irrep=2, S=0) == 108
    assert pickle.loads(pickle.dumps(named)).determinants["A1", 0] == 152 + 142 + 26 + 1


def test_only_one_row_is_an_int():
    assert (jcount.ci("CAS(6,8)", S=0), jcount.spins("4x1/2", S=0)) == (1176, 2)
    assert jcount.spins("4x1/2", ring=True, S=0) == {(0, 0): 1, (1, 0): 0, (2, 0): 1, (3, 0): 0}
    assert jcount.spins("4x1/2", ring=True, total=True) == 6
    assert jcount.spins("4x1/2", ring=True).select(k=0).states == {0: 2, 1: 1, 2: 1}


def test_a_long_ring_is_looked_up_by_its_labels():
    ring = jcount.spins("100x1/2", ring=True)
    assert len(ring) > 4096
    assert sum(ring[k, 7] for k in range(100)) == jcount.spins("100x1/2", S=7)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: jcount.ci([2, 0, 1, 1], n=4, group="C2v"), "order="),
        (lambda: jcount.ci([2, 2], n=4), "group="),
        (lambda: jcount.ci(2, 2, 2, n=4, ras=2), "like \\(2, 2\\)"),
        (lambda: jcount.ci(2.5, n=4), "number of orbitals"),
        (lambda: jcount.ci(), "needs spaces, or fcidump="),
        (lambda: jcount.ci(4, n=2, frozen=1), "frozen= is for the orbitals of an FCIDUMP"),
        (lambda: jcount.spins("4x1", k=0), "ring=True"),
        (lambda: jcount.spins(4), "expected a string"),
    ],
)
def test_bad_input_is_a_value_error_in_keywords(call, words):
    with pytest.raises(ValueError, match=words):
        call()


def test_the_rows_of_each_lz_are_never_added(tmp_path):
    file = tmp_path / "FCIDUMP"
    file.write_text("&FCI NORB=4,NELEC=4,SYMLZ=0,0,1,-1 /")
    singlets = jcount.ci("rest", fcidump=file, frozen=1, lz=True, irrep=1, S=0)
    assert [singlets[1, lz, 0] for lz in range(-2, 3)] == [1, 1, 2, 1, 1]


def test_a_term_is_shown_as_a_book_sets_it():
    oxygen = jcount.ci("pg", n=2, group="D∞h")
    assert "³Σg⁻" in repr(oxygen)
    assert "<sup>3</sup>Σ<sub>g</sub><sup>-</sup>" in oxygen._repr_html_()
    assert oxygen.determinants["Sigma_g-", 0] == 1
