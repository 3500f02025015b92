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
    rekeyed = rekey(old, new, batch)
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
        ([part("-Mmax(AB)")], {}, "positive"),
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
    assert rekey(old, new, batch).keys["c"].tolist() == (2**places).tolist()
