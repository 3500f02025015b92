from grader.cohort import issued_papers
from grader.drawn_variants import shown_variant
from question_bank.showing import show
from tests.grader import examples


def test_each_student_gets_their_own_values_and_order_of_options(database):
    examples.issue(database, examples.exam(questions=examples.WITH_CONCEPTS), count=12)
    cohort = issued_papers(database, "quiz")
    for on in (on for row in range(12) for on in cohort.paper(row)):
        assert shown_variant(on) == show(on.asked.question, on.batch, on.variant)
        assert shown_variant(on) is shown_variant(on)
