import pytest

from grader.authoring.plans import Entry, Plan, Slot, read_plan, write_plan
from question_bank import bank
from question_bank.document import read_document


def layout(plan):
    return [" ".join(f"{x.id}={x.use}" for x in slot.entries) for slot in plan.slots]


@pytest.mark.parametrize("path", bank.exam_paths().values(), ids=bank.exam_paths())
def test_a_ready_exam_survives_the_form(path):
    source = path.read_text(encoding="utf-8")
    before, after = (read_document(x, "").data for x in (source, write_plan(read_plan(source))))
    assert after == {**before, "instructions": before["instructions"].strip()}


@pytest.mark.parametrize(
    "text",
    ["null", "007", "a: b", "# c", "'\"", "{{x}}", "one\n\n  two", "é 梁 😀", "*a", "a\x0bb"],
)
def test_any_text_is_written_and_read_back_as_it_is(text):
    plan = Plan({"title": text, "minutes": text}, (Slot((Entry("Q1", text, text),)),))
    assert read_plan(write_plan(plan)) == plan


def test_a_share_is_a_fraction_in_a_file_and_a_percentage_in_a_form():
    plan = read_plan(
        "marking: {follow_through: 0.5, penalty: 1/3, slips: {sign: 1}, tolerance: 3%}"
    )
    assert plan.values == {
        "follow_through": "50%",
        "penalty": "1/3",
        "sign": "100%",
        "relative": "3%",
    }
    typed = Plan().with_values({"penalty": "0.5", "absolute": "0.5", "sign": "0"})
    assert read_plan(write_plan(typed)).values == {
        "penalty": "0.5%",
        "absolute": "0.5",
        "sign": "0%",
    }


def test_questions_are_moved_grouped_and_numbered_down_the_exam():
    plan = Plan().adding("abc").moving(2, -1).moving(0, -1)
    assert layout(plan) == ["Q1=a", "Q2=c", "Q3=b"]
    plan = plan.joining(1).joining(0)
    assert layout(plan) == ["Q1=a Q2=c", "Q3=b"] and plan.slots[0].choose == "1"
    assert layout(plan.taking_out(0, 0, keep=True)) == ["Q1=c", "Q2=a", "Q3=b"]
    assert plan.taking_out(0, 0, keep=False).slots[0] == Slot((Entry("Q1", "c"),))


def test_an_authors_own_ids_are_kept():
    plan = Plan(slots=(Slot((Entry("beam", "a"),)), Slot((Entry("Q1", "b"),))))
    assert layout(plan.adding("c").moving(0, 1)) == ["Q1=b", "beam=a", "Q2=c"]
