import pytest

from question_bank.checking import check_question
from question_bank.document import read_document
from question_bank.errors import QuestionError
from question_bank.showing import show_solution
from tests.question_bank.mutation import TARGETS
from tests.question_bank.writing import SIMPLE_BEAM, part, question

CASES = {"question": 25, "exam": 60, "expression": 300}


@pytest.mark.parametrize("target", TARGETS)
def test_only_our_own_errors_come_out(target):
    case, use = TARGETS[target]
    usable = [use(case(seed)) for seed in range(CASES[target])]
    assert 0.1 < sum(usable) / len(usable) < 0.9, "the cases must be neither all sound nor all junk"


def with_load(**load):
    return {"structure": SIMPLE_BEAM | {"loads": [{"member": "AB", **load}]}}


@pytest.mark.parametrize(
    ("answer", "keys", "says"),
    [
        ("Ry(A)", {"text": "{{1/(L - 4)}}"}, "no finite value"),
        ("Ry(A)", {"figure": {"sections": {"S": ["AB", 4.2]}}}, "section S is at 4.2"),
        ("L/2", with_load(at=4.2, fy=-1), "off member AB"),
        ("L/2", with_load(wy="w/(L - 4)"), "finite"),
    ],
)
def test_a_variant_that_has_keys_but_cannot_be_shown_is_never_dealt(answer, keys, says):
    faulty = question(part(answer), **keys)
    assert faulty.variants(468, seed=1).parameters["L"].min() == 4.5
    (warning,) = (x.message for x in check_question(faulty).findings if "passed over" in x.message)
    assert warning.startswith("8% of variants cannot be shown")
    assert says in warning
    with pytest.raises(QuestionError, match=says):
        question(part(answer), **keys, parameters={"L": 4, "w": 1})


def test_a_solution_says_where_it_has_no_value():
    faulty = question(part("Ry(A)"), solution="So {{1/(L - 4)}}.", parameters={"L": 4, "w": 1})
    assert show_solution(faulty, faulty.variants(1), 0).text == "So undefined."


def test_a_file_pasted_with_its_markdown_fence_is_read_and_keeps_its_lines():
    document = read_document("\n```yaml\ntitle: Beam\ntext: A beam.\n```\n", "q")
    assert (document.data, document.line(("text",))) == ({"title": "Beam", "text": "A beam."}, 4)


def test_a_comment_from_another_language_is_named():
    with pytest.raises(QuestionError, match=r"q:2: .*starts with #"):
        read_document('{\n  // the title\n  "title": "Beam"\n}', "q")
