import numpy as np
import pytest

from question_bank import QuestionError, load
from question_bank.following import follow
from question_bank.mistakes import mistaken_keys
from question_bank.rules import Slip
from tests.question_bank.writing import PARAMETERS, PROPPED, TWO_SPANS, part, question

AT = {"L": 6, "w": 10}


def followed(made, asked, values=AT, **given):
    arrays = {name: np.array([value], float) for name, value in given.items()}
    return [keys[0] for keys in follow(made, asked, made.solve(values), arrays).values()]


def test_a_wrong_redundant_is_carried_by_statics():
    made, values = load("overhanging-beam"), {"L1": 2, "L2": 2, "c": 2, "w": 8}
    assert followed(made, "RA", values, RB=2) == pytest.approx([-1])
    assert followed(made, "RC", values, RB=2) == pytest.approx([31])


@pytest.mark.parametrize("rotation", ["rz(B)", "EI * rz(B)"])
def test_a_wrong_rotation_is_carried_by_the_slope_deflection_equation(rotation):
    made = question(
        part(rotation, "theta"),
        part("Mend(AB, A)", follows=["theta"]),
        structure=TWO_SPANS,
        positive="clockwise",
    )
    assert followed(made, "a", theta=12) == pytest.approx([-30 + 2 * 12 / 6])


def test_a_value_is_carried_in_its_own_unit_and_sense():
    made = question(
        part("-rz(B)", "theta", unit="mrad"),
        part("Mend(AB, A)", follows=["theta"]),
        structure=TWO_SPANS,
        parameters=PARAMETERS | {"EI": 3000},
    )
    assert followed(made, "a", theta=4) == pytest.approx([30 - 2 * 3000 * 0.004 / 6])


def test_a_formula_takes_the_students_values_and_the_key_for_a_blank():
    made = question(part("Ry(A)", "RA"), part("w*L", "W"), part("W - RA"))
    batch = made.solve({"L": [6, 6, 6], "w": 10})
    given = {"RA": np.array([20, np.nan, np.nan]), "W": np.array([np.nan, 70, np.nan])}
    assert follow(made, "a", batch, given)["a"] == pytest.approx([40, 40, np.nan], nan_ok=True)


def test_a_diagram_follows_an_end_moment():
    made = question(part("Mz(A)", "MA"), part("M", kind="diagram", follows="MA"), structure=PROPPED)
    assert followed(made, "a", MA=30) == pytest.approx([-30, 30, 0, 2])


@pytest.mark.parametrize(
    ("earlier", "later", "message"),
    [
        ("Ry(A)", "Ry(B)", "mechanism"),
        ("Mmax(AB)", "Ry(B)", "not just one of"),
        ("abs(rz(A))", "rz(B)", "not just one of"),
        ("rz(A)", "w*L", "neither names that part"),
    ],
)
def test_what_cannot_be_imposed_is_refused_at_loading(earlier, later, message):
    with pytest.raises(QuestionError, match=f"a cannot follow first: .*{message}"):
        question(part(earlier, "first"), part(later, follows=["first"]))


def mistaken(made, values, slip, box):
    found = mistaken_keys(made, made.solve(values))
    return [each.keys[box][0] for each in found if each.slip is slip]


def test_mistaken_beams():
    structure = TWO_SPANS | {
        "members": TWO_SPANS["members"] | {"BC": {"from": "B", "to": "C", "EI": "4*EI"}},
        "supports": {"A": "fixed", "B": "roller", "C": "roller"},
        "loads": [{"member": "AB", "wy": "-w"}, {"node": "B", "mz": 8}],
    }
    made = question(part("Mend(AB, A)"), structure=structure)
    # 30 at A, plus half of AB's share of the 30 + 8 that B distributes.
    assert mistaken(made, AT, Slip.FIXED_END_MOMENT, "a") == pytest.approx([30, 30])
    assert mistaken(made, AT, Slip.EQUAL_STIFFNESS, "a") == pytest.approx([30 + 19 * 4 / 7])
    assert mistaken(made, AT, Slip.PIN_AS_FIXED, "a") == pytest.approx([30 + 19 * 4 / 20])
    assert mistaken(made, AT, Slip.LOAD_LEFT_OUT, "a") == pytest.approx([4 / 4, 30 + 15 / 4])


def test_a_portal_with_sway_neglected():
    values = {"h": 4, "L": 4, "a": 1, "P": 10}
    theta = np.linalg.solve([[4, 1], [1, 3]], [-5.625, 1.875])
    assert mistaken(load("sway-portal"), values, Slip.NO_SWAY, "thetaB") == pytest.approx(
        [theta[0]]
    )
