import pytest

from solver import UnstableStructure
from tests.solver.methods.audit import beam, members, result, shown, worked
from tests.solver.random_structures import random_structure

TABLE = {
    "nodes": {
        name: [x, y, z]
        for names, y in (("ABCD", 0), ("EFGH", 3))
        for name, (x, z) in zip(names, [(0, 0), (4, 0), (4, 4), (0, 4)], strict=True)
    },
    "members": members("AE BF CG DH EF FG GH HE", EI=1),
    "supports": dict.fromkeys("ABCD", "fixed"),
}


def test_space_frame():
    working = worked("statics", TABLE, ["dsi()", "dki()", "dki(E)"])
    assert working.results == {"dsi()": 24, "dki()": 16, "dki(E)": 5}
    assert "48 + 24 - 48 = 24" in shown(working)
    assert "48 - 24 - 8 = 16" in shown(working)
    assert "move along y | no: members that keep their length" in shown(working)


def test_a_condition_on_length_that_the_supports_repeat_is_added_back():
    working = worked(
        "statics", beam([0, 4, 8], {"A": "fixed", "B": "roller", "C": "fixed"}), ["dki()"]
    )
    assert result(working, "dki()") == 1
    assert "9 - 7 - 2 + 1 = 1" in shown(working)


def test_a_mechanism_is_not_counted():
    with pytest.raises(UnstableStructure, match="free to move along x"):
        worked("statics", beam([0, 4, 8], dict.fromkeys("ABC", "roller")), ["dsi()"])


@pytest.mark.parametrize("seed", range(20))
def test_the_plain_count_suffices_for_a_stable_extensible_structure(seed):
    working = worked("statics", random_structure(seed, rigid=0, extras=True), ["dsi()", "dki()"])
    assert "added back" not in shown(working)
