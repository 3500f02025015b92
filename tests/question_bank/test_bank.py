"""The built-in questions and exams: sound, complete, and true to the problems they came from."""

import json
from collections import Counter
from dataclasses import replace
from functools import cache
from pathlib import Path

import numpy as np
import pytest

from question_bank import bank, load
from question_bank.checking import Severity, check_exam, check_question
from question_bank.exam import load_exam
from question_bank.expressions import number_text
from question_bank.figures import collisions
from question_bank.following import follow
from question_bank.quantities import TURNING
from question_bank.senses import positive_senses
from question_bank.showing import show, show_solution, worked_quantities
from question_bank.syntax import Call, parse
from solver.analysis import Analysis
from solver.methods import METHODS
from tests.solver.methods.arithmetic import wrong_sums

PROBLEMS = json.loads((Path(__file__).parents[1] / "cases" / "exam-problems.json").read_text())
CONCEPTS = [name for name, path in bank.question_paths().items() if path.parent.name == "concepts"]
STRUCTURAL = [name for name in bank.names() if name not in CONCEPTS]
RENAMED = {"two-span-beam": "pinned-two-span-beam"}
FIGURES_TRIED = 12
SOLUTIONS_TRIED = 2

# A part written as a formula, so that it carries an error, and the quantity that it stands for.
FORMULAS = {
    "simple-beam": {"RB": "Ry(B)"},
    "single-overhang-beam": {"x": "xMmax(AB)", "Mspan": "Mmax(AB)"},
    "compound-beam": {"RA": "Ry(A)"},
    "triangular-load-beam": {"x": "xMmax(AB)", "Mspan": "Mmax(AB)"},
    "stair-beam": {"NA": "N(AB, 0)", "VA": "V(AB, 0)", "MB": "M(BC, 0)"},
    "three-hinged-frame": {"HE": "Rx(E)", "HA": "Rx(A)", "MD": "M(CD, b)"},
    "three-hinged-gable": {"VE": "Ry(E)", "HA": "Rx(A)", "MB": "M(BC, 0)"},
    "wind-loaded-frame": {"NAB": "N(AB)"},
    "kingpost-truss": {"NAD": "N(AD)", "NAB": "N(AB)", "NBE": "N(BE)"},
    "pratt-truss": {"NBC": "N(BC)", "NFG": "N(FG)", "NCF": "N(CF)"},
    "warren-truss": {"NBC": "N(BC)", "NFG": "N(FG)", "NCF": "N(CF)"},
    "tied-beam": {"RA": "Ry(A)"},
    "symmetric-portal": {"MAB": "Mend(AB, A)", "HA": "Rx(A)", "Mspan": "M(BC, L / 2)"},
    "splayed-frame": {
        "vC": "uy(C)",
        "MAB": "Mend(AB, A)",
        "MBA": "Mend(AB, B)",
        "MCB": "Mend(BC, C)",
    },
    "stayed-beam": {"vC": "uy(C)"},
    "stiffened-span": {"MBA": "Mend(AB, B)", "MCB": "Mend(BC, C)"},
    "heated-portal": {"growth": "2 * ux(C)", "HD": "Rx(D)"},
    "two-storey-sway-frame": {"MBA": "Mend(AB, B)", "MBC": "Mend(BC, B)", "MBE": "Mend(BE, B)"},
    "two-storey-frame": {
        "MGD": "portal(Mend(DG, G)) + gravity(Mend(DG, G))",
        "NADwind": "portal(N(AD))",
    },
    "portal-method-frame": {
        "MEF": "portal(Mend(EF, E))",
        "NAE": "portal(N(AE))",
        "MBF": "portal(Mend(BF, B))",
    },
    "cantilever-method-frame": {"MGH": "cantilever(Mend(GH, G))", "MDE": "cantilever(Mend(DE, D))"},
    "gravity-load-frame": {"MEB": "gravity(Mend(BE, E))"},
}

# The questions in which a fair examiner would have nothing to carry.
_OWN_UNIT_LOAD = "each movement has its own unit load, and uses no earlier answer"
_COUNTED_APART = "each count is made from the structure, and none from another count"
INDEPENDENT = {
    "cranked-cantilever": _OWN_UNIT_LOAD,
    "overhang-deflection": _OWN_UNIT_LOAD,
    "stepped-cantilever": _OWN_UNIT_LOAD,
    "heated-truss": _OWN_UNIT_LOAD,
    "beam-indeterminacy": _COUNTED_APART,
    "frame-indeterminacy": _COUNTED_APART,
    "space-frame-indeterminacy": _COUNTED_APART,
    "truss-indeterminacy": _COUNTED_APART,
    "continuous-beam-influence": "one ordinate of a curved line does not fix its area",
}

loaded = cache(load)


@cache
def drawn(name):
    return loaded(name).variants(200, seed=7)


def troubles(report):
    return [each.message for each in report.findings if each.severity is not Severity.NOTE]


def test_no_two_files_share_a_name():
    files = list(Path(bank.__file__).parent.glob("*/**/*.yaml"))
    assert len(files) == len({*bank.names(), *bank.exam_paths()})


def test_the_bank_covers_a_course():
    questions = [loaded(name) for name in STRUCTURAL]
    kinds = Counter(part.kind for each in questions for part in each.parts)
    assert len(questions) >= 44
    assert len(CONCEPTS) == 20
    assert {method for each in questions for method in each.solution.methods} == set(METHODS)
    assert all(kinds[kind] >= 4 for kind in ("number", "choice", "matrix", "diagram", "written"))
    assert sum(each.system.force.label == "kip" for each in questions) >= 5


@pytest.mark.parametrize("name", STRUCTURAL)
def test_a_question_passes_its_check_with_examples_and_variants_enough(name):
    question = loaded(name)
    report = check_question(question, variants=300)
    assert troubles(report) == []
    assert len(question.parts) >= 2
    assert report.available >= (50 if "indeterminacy" in question.topics else 2000)
    for example in question.examples:
        assert set(question.numbers) <= set(example.expected)
    assert question.examples


@pytest.mark.parametrize("problem", PROBLEMS, ids=lambda problem: problem["id"])
def test_the_first_example_is_the_original_problem(problem):
    question = loaded(RENAMED.get(problem["id"], problem["id"]))
    scope = question.scope(question.solve(question.examples[0].parameters))
    floor = 1e-9 * max(map(abs, problem["expected"].values()))
    for text, expected in problem["expected"].items():
        formula = parse(text)
        turned = question.setting.clockwise and formula.calls[0].name in TURNING
        found = scope.value(formula)[0] * (-1 if turned else 1)
        assert found == pytest.approx(expected, rel=1e-8, abs=floor), text


@pytest.mark.parametrize("name", FORMULAS)
def test_a_formula_gives_the_quantity_that_it_stands_for(name):
    question, batch = loaded(name), drawn(name)
    for part, quantity in FORMULAS[name].items():
        solved = question.scope(batch).value(parse(quantity))
        keys = batch.keys[part] * question.numbers[part].factor
        assert keys == pytest.approx(solved, rel=1e-8, abs=1e-9), part


@pytest.mark.parametrize("name", FORMULAS)
def test_a_formula_takes_the_direction_words_of_its_quantity(name):
    question = loaded(name)
    structure, clockwise = question.scope(drawn(name)).structure, question.setting.clockwise
    for part, quantity in FORMULAS[name].items():
        call = parse(quantity).tree
        if isinstance(call, Call):
            senses = positive_senses(call, structure, clockwise)
            assert question.numbers[part].measure.positive == senses, part


def test_errors_are_carried_wherever_there_is_something_to_carry():
    alone = [name for name in STRUCTURAL if not any(part.follows for part in loaded(name).parts)]
    assert sorted(alone) == sorted(INDEPENDENT)


@pytest.mark.parametrize("name", STRUCTURAL)
def test_nothing_is_imposed_on_one_half_of_what_students_solve_by_symmetry(name):
    """A force in one bar follows from the movement of its own end, whatever the other half does."""
    question = loaded(name)
    imposing = [part for part in question.parts if part.imposes and question.solution.symmetry]
    assert all(call.name == "N" for part in imposing for call in part.formulas[0].calls)


@pytest.mark.parametrize("name", STRUCTURAL)
def test_an_earlier_error_changes_each_key_that_follows_it(name):
    question, batch = loaded(name), drawn(name).select(slice(20))
    for part in question.parts:
        true = {box: batch.keys[box] for box in part.follows}
        for box, keys in follow(question, part.id, batch, true).items() if true else ():
            assert keys == pytest.approx(batch.keys[box], rel=1e-6, abs=1e-8), box
        for earlier in {box.partition(".")[0] for box in part.follows}:
            boxes = [box for box in true if box.partition(".")[0] == earlier]
            given = true | {box: 1.2 * true[box] + 0.1 * batch.scales[box] for box in boxes}
            keys = follow(question, part.id, batch, given)
            assert all(np.isfinite(each).all() for each in keys.values()), (part.id, earlier)
            moved = [not np.allclose(each, batch.keys[box]) for box, each in keys.items()]
            assert any(moved), (part.id, earlier)


@pytest.mark.parametrize("name", STRUCTURAL)
def test_the_solution_arrives_at_every_part(name):
    question, batch = loaded(name), drawn(name)
    explained = question.solution.text.fields if question.solution.text else ()
    for part in question.numbers.values():
        assert part.formulas[0].calls or part.id in [field.text for field in explained]
    for variant in range(SOLUTIONS_TRIED):
        solution = show_solution(question, batch, variant)
        assert len(solution.workings) == len(question.solution.methods) > 0
        for each in solution.workings:
            # The check of sums takes no notice of units.
            steps = tuple(step for step in each.steps if step.title != "In the units asked")
            assert wrong_sums(replace(each, steps=steps))[0] == []
        ending = repr(solution.workings[-1].steps[-2:])
        for part in (each for each in question.numbers.values() if each.factor != 1):
            assert number_text(abs(batch.keys[part.id][variant]), 4) in ending, part.id
        assert [found for _, figure in solution.figures for found in collisions(figure)] == []
        results = {text: v for each in solution.workings for text, v in each.results.items()}
        scope = question.scope(batch.select([variant]))
        analysis = Analysis(scope.as_shown)
        for quantity in worked_quantities(question, scope):
            if quantity.name not in ("K", "F"):
                exact = analysis.value(quantity)[0]
                assert results[str(quantity)] == pytest.approx(exact, rel=1e-6, abs=1e-8)


@pytest.mark.parametrize("name", STRUCTURAL)
def test_labels_do_not_collide(name):
    for variant in range(FIGURES_TRIED):
        assert collisions(show(loaded(name), drawn(name), variant).figure) == []


@pytest.mark.parametrize("name", CONCEPTS)
def test_a_concept_question_is_explained_and_its_key_moves_about(name):
    question = loaded(name)
    assert troubles(check_question(question)) == []
    assert len(set(drawn(name).keys["answer"])) == 4
    assert show_solution(question, drawn(name), 0).text


@pytest.mark.parametrize(
    ("name", "groups", "questions"),
    [
        ("three-long-problems", 3, 3),
        ("concepts-and-problems", 22, 22),
        ("five-pairs", 5, 10),
        ("classical-methods", 4, 4),
    ],
)
def test_a_ready_exam_is_sound_and_out_of_100(name, groups, questions):
    exam = load_exam(name)
    assert (exam.id, len(exam.groups), len(exam.questions)) == (name, groups, questions)
    assert sum(group.counted * group.questions[0].marks for group in exam.groups) == 100
    parts = [each.factor * part.marks for each in exam.questions for part in each.question.parts]
    assert all((2 * marks).denominator == 1 for marks in parts)
    assert troubles(check_exam(exam, variants=1)[0]) == []
