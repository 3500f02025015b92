import pytest

from question_bank import QuestionError
from question_bank.rekeying import rekey
from question_bank.showing import show
from tests.question_bank.writing import PARAMETERS, PROPPED, part, question

CHOICE = {"id": "c", "kind": "choice", "options": ["red", "green", "blue"]}


def test_a_corrected_answer_keeps_values_and_order():
    old = question(part("w*L^2/12"), part("A", **CHOICE))
    new = question(part("w*L^2/8", marks=5, tolerance="5%"), part("B", **CHOICE))
    batch = old.variants(20, seed=1)
    rekeyed, misleading = rekey(old, new, batch)
    assert not misleading
    assert rekeyed.keys["a"] == pytest.approx(
        batch.parameters["w"] * batch.parameters["L"] ** 2 / 8
    )
    for variant in range(20):
        options = dict(show(old, batch, variant).parts[1].options)
        assert options[new.boxes[1].key_text(rekeyed.keys["c"][variant])] == "green"


@pytest.mark.parametrize(
    ("parts", "keys", "message"),
    [
        ([part("Mmax(AB)")], {"text": "Another beam."}, "the text"),
        ([part("Mmax(AB)")], {"structure": PROPPED}, "the figure"),
        ([part("Mmax(AB)")], {"units": "kip-ft"}, "the units"),
        ([part("Mmax(AB)")], {"parameters": PARAMETERS | {"k": [1, 2]}}, "parameter k"),
        ([part("Mmax(AB)", unit="N-m")], {}, "the unit of part a"),
        ([part("Mmax(AB)", ask="Find another")], {}, "the wording of part a"),
        ([part("Mmax(AB)"), part("Ry(A)", "b")], {}, "the parts"),
        ([part("Ry(A)")], {}, "the unit of part a"),
        ([part("-Mmax(AB)")], {"structure": PROPPED}, "the figure"),
        ([part("-Mmax(AB)")], {"figure": {"dimensions": False}}, "the figure"),
    ],
)
def test_an_edit_to_what_was_shown_is_refused(parts, keys, message):
    old = question(part("Mmax(AB)"))
    with pytest.raises(QuestionError, match=message):
        rekey(old, question(*parts, **keys), old.variants(5, seed=1))


def test_a_value_that_changes_for_one_student_in_many_is_caught():
    old = question(part("Ry(A)"), text="{{w}}")
    new = question(part("Ry(A)"), text="{{w + (w == 17 and L == 4)}}")
    with pytest.raises(QuestionError, match="the value of"):
        rekey(old, new, old.variants(468, seed=1))


def test_a_question_without_parameters_is_rekeyed_for_every_student():
    old, new = (question(part(key, **CHOICE), parameters={}, structure=None) for key in "AB")
    batch = old.variants(6, seed=1)
    places = (batch.shown["c.order"] == 1).argmax(axis=1)
    assert rekey(old, new, batch).batch.keys["c"].tolist() == (2**places).tolist()


@pytest.mark.parametrize(
    ("wrong", "hint"),
    [
        ("-Ry(B)", '("downward positive" to "upward positive")'),
        ("2*Ry(B)", '(none to "upward positive")'),
        ("Rx(A)", '("to the right positive" to "upward positive")'),
        ("w*L/2", "the figure"),
    ],
)
def test_hints_that_came_from_a_wrong_key_do_not_stop_its_correction(wrong, hint):
    old, new = (question(part(answer), structure=PROPPED) for answer in (wrong, "Ry(B)"))
    batch = old.variants(5, seed=1)
    rekeyed, misleading = rekey(old, new, batch)
    load = batch.parameters["w"] * batch.parameters["L"]
    assert rekeyed.keys["a"] == pytest.approx(3 * load / 8)
    assert hint in " ".join(misleading)


@pytest.mark.parametrize(
    ("before", "after", "keys"),
    [
        (part("rz(A)"), part("rz(A)"), {"positive": "clockwise"}),
        (part("rz(A)"), part("rz(B)"), {"positive": "clockwise"}),
        (part("w*L", positive="up"), part("w * L", positive="down"), {}),
    ],
)
def test_a_sign_convention_of_the_authors_own_cannot_change(before, after, keys):
    old = question(before)
    with pytest.raises(QuestionError, match="the sign beside part a"):
        rekey(old, question(after, **keys), old.variants(5, seed=1))
