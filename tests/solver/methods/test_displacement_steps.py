"""What the displacement methods put on the page, against values worked from the formulas."""

import re

import latex2mathml.converter
import numpy as np
import pytest

from grader.cli.steps import plain
from solver.methods.steps import Equation, Matrix, Step, Table, Text, Working
from tests.solver.building import ask
from tests.solver.methods.arithmetic import figure, lines_of, step_of, tables_of, wrong_sums
from tests.solver.methods.audit import worked
from tests.solver.methods.displacement_cases import (
    DISPLACEMENT,
    assert_agrees,
    beam,
    framed,
    portal,
    udl,
)
from tests.solver.random_structures import random_frame

PUSHED = portal([{"node": "B", "fx": 12}, *udl("BC")], feet=("fixed", "pin"))


@pytest.mark.parametrize(
    ("load", "formula", "at_a", "at_b"),
    [
        ({"wy": -10}, r"\frac{wL^2}{12}", 30, -30),
        ({"wy": 10}, r"-\frac{wL^2}{12}", -30, 30),
        ({"at": 3, "fy": -16}, r"\frac{PL}{8}", 12, -12),
        ({"at": 2, "fy": -9}, r"\frac{Pab^2}{L^2}", 8, -4),
        ({"wy": [0, -10]}, r"\frac{wL^2}{30}", 12, -18),
        ({"wy": [-20, -10]}, r"\frac{wL^2}{20}", 48, -42),
        ({"wy": -16, "end": 3}, "6L^2 - 8cL + 3c^2", 33, -15),  # 11wL²/192 and 5wL²/192
        ({"wy": -16, "start": 3}, "4L - 3c", 15, -33),
        ({"wy": -16, "start": 1.5, "end": 4.5}, r"\int_{1.5}^{4.5}", 33, -33),
        ({"at": 3, "mz": 8}, "Cb(2a - b)", 2, 2),
    ],
)
def test_each_load_has_its_standard_formula(load, formula, at_a, at_b):
    spec = beam([0, 6], {"A": "fixed", "B": "fixed"}, [{"member": "AB"} | load])
    working = worked("slope-deflection", spec)
    assert any(formula in line for line in lines_of(working))
    moments = working.results["Mend(AB, A)"], working.results["Mend(AB, B)"]
    assert moments == pytest.approx((at_a, at_b))
    assert wrong_sums(working)[0] == []


def test_the_calculator_notices_a_wrong_sum():
    lines = (Equation(r"M = \frac{20 \times 6^2}{12}"), Equation(r"\quad = 60.5\,\text{kN}"))
    assert wrong_sums(Working("", (Step("", lines),), {}))[0]


def test_clockwise_convention_turns_what_is_shown_and_not_the_results():
    spec = beam([0, 6], {"A": "fixed", "B": "roller"}, udl("AB"))
    for clockwise, shown in ((False, "45"), (True, "-45")):  # wL²/8
        working = worked("kani", spec, ["Mend(AB, A)"], clockwise=clockwise)
        assert lines_of(working)[-1] == rf"M_{{AB}} = {shown}\,\text{{kN·m}}"
        assert working.results["Mend(AB, A)"] == pytest.approx(45)


def test_the_equations_shown_give_the_movements_shown():
    lines = lines_of(worked("slope-deflection", PUSHED, symbols=("EI",)))
    unknowns = [r"\theta_{B}", r"\theta_{C}", r"\Delta"]
    rows = [plain(f"${line}$").replace("−", "-") for line in lines if r"\qquad" in line]
    matrix = [
        [
            float(re.search(rf"((- ?)?[\d.]+) EI{plain(f'${u}$')}", row)[1].replace(" ", ""))
            for u in unknowns
        ]
        for row in rows
    ]
    loads = [float(re.search(r"= (\S+)", row)[1]) for row in rows]
    expected = [ask(PUSHED, text) for text in ("rz(B)", "rz(C)", "ux(B)")]
    assert np.linalg.solve(matrix, loads) == pytest.approx(expected, rel=5e-3)


@pytest.mark.parametrize("seed", range(4))
def test_distribution_tables_are_short_and_add_up(seed):
    working = worked("moment-distribution", random_frame(seed, rigid=1.0))
    tables = [table for step in working.steps for table in tables_of(step) if table.totals]
    assert len(tables) >= 2
    for table in tables:
        assert len(table.rows) <= 14
        _, *cycles, total = (row[1:] for row in table.rows)
        columns = [sum(map(figure, column)) for column in zip(*cycles, strict=True)]
        assert columns == pytest.approx(list(map(figure, total)), abs=1e-9)
        if table.rows[-2][0] == "Remainder":
            assert max(abs(figure(each)) for each in cycles[-1]) < 1.5


def test_distribution_of_a_two_span_beam():
    # k = 4/6 and 3/3; the modified fixed-end moment is wL²/8 = 11.25.
    spec = beam([0, 6, 9], {"A": "fixed", "B": "roller", "C": "roller"}, udl("AB BC"))
    (table,) = tables_of(step_of(worked("moment-distribution", spec), "Distribution"))
    assert table.rows == (
        ("DF", "0", "0.4", "0.6"),
        ("FEM", "30.00", "−30.00", "11.25"),
        ("Balance", "", "7.50", "11.25"),
        ("Carry over", "3.75", "", ""),
        ("Total", "33.75", "−22.50", "22.50"),
    )


def test_a_table_starts_from_the_factors_that_are_asked():
    spec = beam([0, 6, 9], {"A": "fixed", "B": "roller", "C": "roller"}, udl("AB BC"))
    working = worked("moment-distribution", spec, ["DF(AB, B)"])
    (table,) = tables_of(step_of(working, "Distribution"))
    assert table.rows[0] == ("DF", "0", "0.3333", "0.6667", "1")
    assert_agrees(working, spec)


def test_kani_factors_of_a_portal():
    # Two equal columns share −3/2; at B, K is 1/4 and 1/6; the storey moment is 12 × 4 / 3.
    working = worked("kani", portal([{"node": "B", "fx": 12}]), clockwise=True)
    (rotation,) = tables_of(step_of(working, "Rotation factors"))
    (displacement,) = tables_of(step_of(working, "Displacement factors"))
    assert [row[-1] for row in rotation.rows] == ["−0.3", "−0.2", "−0.2", "−0.3"]
    assert [row[-1] for row in displacement.rows] == ["−0.75", "−0.75"]
    assert "M''_{AB} = -0.75(16) = -12" in lines_of(working)


@pytest.mark.parametrize(
    ("method", "title"), [("kani", "End moments"), ("moment-distribution", "Sway correction")]
)
def test_rows_of_final_moments_add_up(method, title):
    (table,) = tables_of(step_of(worked(method, PUSHED), title))
    for _, *parts, total in table.rows:
        assert sum(map(figure, parts)) == pytest.approx(figure(total), abs=1e-9)


def test_stiffness_shows_k_in_the_order_and_sense_asked():
    # 24EI/h³, 6EI/h² and 4EI/h + 4EI/L, with sway to the right against clockwise rotation.
    asked = ["K(ux(B), rz(B), rz(C))"]
    working = worked("stiffness", portal(udl("BC")), asked, clockwise=True, symbols=("EI",))
    shown = step_of(working, "The matrix asked for").blocks[-1]
    assert shown == Matrix(
        "K = EI",
        (
            ("0.375", "-0.375", "-0.375"),
            ("-0.375", "1.667", "0.3333"),
            ("-0.375", "0.3333", "1.667"),
        ),
    )


@pytest.mark.parametrize("text", ["K(rz(C), ux(C))", "F(ux(B), rz(B))"])
def test_a_matrix_in_fewer_coordinates_is_the_solvers(text):
    results = worked("stiffness", PUSHED, [text], clockwise=True).results
    entries = [[results[f"{text}[{i},{j}]"] for j in range(2)] for i in range(2)]
    assert np.array(entries) == pytest.approx(ask(PUSHED, text))


def test_a_symbol_that_is_no_common_factor_is_given_a_value():
    spec = beam([0, 4], {"A": "fixed"}, [{"node": "B", "fx": 3, "fy": -2}], AB={"EA": 1})
    working = worked("stiffness", spec, ["Ry(A)"], symbols=("EI", "EA"))
    assert "$EI = 1$ and $EA = 1$" in working.steps[0].blocks[0].markdown
    assert not any("{EI}" in line for line in lines_of(working))


def texts_of(working):
    """Everything on the page, as Markdown."""
    for step in working.steps:
        yield step.title
        for block in step.blocks:
            match block:
                case Text(markdown):
                    yield markdown
                case Equation(latex):
                    yield f"${latex}$"
                case Matrix(before, rows):
                    yield from (f"${each}$" for each in (before, *sum(rows, ())))
                case Table(header, rows):
                    yield from (*header, *sum(rows, ()))


@pytest.mark.parametrize("method", DISPLACEMENT)
def test_everything_fits_and_renders(method):
    working = worked(method, random_frame(6, rigid=1.0, strains=True))
    for block in (block for step in working.steps for block in step.blocks):
        assert not isinstance(block, Table) or len(block.header) <= 9
        assert not isinstance(block, Equation) or len(plain(f"${block.latex}$")) <= 90
    for text in set(texts_of(working)):
        assert not re.search(r"[\\{}$]", plain(text))
        for latex in re.findall(r"\$([^$]+)\$", text):
            assert "\\" not in latex2mathml.converter.convert(latex)


@pytest.mark.parametrize("method", DISPLACEMENT)
def test_names_stay_text(method):
    joint, member = 'top_$"}', "*b*"
    spec = framed(
        {"A": [0, 0], joint: [5, 0], "C": [9, 0]},
        "",
        {"A": "fixed", joint: "roller", "C": "fixed"},
        [{"member": member, "wy": -4}],
    )
    spec["members"] = {
        member: {"from": "A", "to": joint, "EI": 1},
        "m2": {"from": joint, "to": "C", "EI": 1},
    }
    page = "\n".join(map(plain, texts_of(worked(method, spec))))
    assert f"{member}, L = 5 m" in page
    assert "θ_(top‗···)" in page
