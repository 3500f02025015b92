"""Expected ordinates are the closed forms of any table of beams."""

import pytest

from question_bank.figures import draw_deflected, draw_diagram, draw_influence
from solver.errors import UnstableStructure
from solver.methods.steps import Notation
from tests.question_bank.figures.reading import outlines, place_of, texts, wording
from tests.question_bank.figures.specimens import EVERY, SIMPLE, beam, joining
from tests.solver.building import analyse, quantity

PLAIN, SYMBOLIC = Notation(), Notation(symbols=("EI",))
PROPPED = beam(0, 8, supports={"A": "fixed", "B": "roller"}, loads=[{"member": "AB", "wy": -10}])
GIRDER = beam(0, 10, 12, supports=SIMPLE, path=list("ABC"))


def shaded(figure):
    return [point for line in outlines(figure, fill_opacity="0.13") for point in line]


def numbers(figure):
    return sorted(text for text in texts(figure) if text.lstrip("+−").replace(".", "").isdigit())


def test_moments_of_a_propped_cantilever():
    # wL²/8 at the wall; 9wL²/128 at 5L/8.
    figure = draw_diagram(analyse(PROPPED), "M", PLAIN)
    assert numbers(figure) == ["45", "−80"]
    assert place_of(figure, "−80").imag > 0 > place_of(figure, "45").imag
    assert "tension side" in wording(figure)
    assert "45 in AB, 5 m from A" in wording(figure)
    assert "parabolic from −80 at 0 m through a peak of 45 at 5 m to 0 at 8 m" in figure.description


def test_shear_shows_both_sides_of_a_jump():
    loads = [{"member": "AB", "wy": -2}, {"member": "AB", "at": 4, "fy": -10}]
    figure = draw_diagram(analyse(beam(0, 10, supports=SIMPLE, loads=loads)), "V", PLAIN)
    assert numbers(figure) == ["16", "8", "−14", "−2"]
    assert place_of(figure, "16").imag > 0 > place_of(figure, "−14").imag


@pytest.mark.parametrize("member", ["AB", "BA"])
def test_the_tension_side_does_not_depend_on_which_way_a_member_runs(member):
    column = {
        "nodes": {"A": [0, 0], "B": [0, 3]},
        "members": joining(member, EI=1),
        "supports": {"A": "fixed"},
        "loads": [{"node": "B", "fx": 4}],
    }
    figure = draw_diagram(analyse(column), "M", PLAIN)
    assert numbers(figure) == ["12"]
    xs = [point.real for point in shaded(figure)]
    assert min(xs) < -0.2
    assert max(xs) < 0.01


def test_a_truss_shows_its_bar_forces():
    truss = {
        "nodes": {"A": [0, 0], "B": [4, 0], "C": [8, 0], "D": [4, 3]},
        "members": joining("AB BC AD DC BD", type="truss", EA=1),
        "supports": {"A": "pin", "C": "roller"},
        "loads": [{"node": "D", "fy": -60}],
    }
    assert numbers(draw_diagram(analyse(truss), "N", PLAIN)) == ["+40", "+40", "0", "−50", "−50"]
    assert "zero throughout" in wording(draw_diagram(analyse(truss), "M", PLAIN))


def test_a_multi_storey_frame_has_its_beams_and_columns_drawn_apart():
    figure = draw_diagram(analyse(EVERY["two-storey-frame"][0]), "M", SYMBOLIC)
    assert texts(figure).count("E") == 2
    assert len(outlines(figure, fill_opacity="0.13")) == 10


def test_deflection_of_a_simple_span():
    # 5wL⁴/384EI
    block = beam(0, 8, supports=SIMPLE, loads=[{"member": "AB", "wy": -3}])
    figure = draw_deflected(analyse(block), SYMBOLIC)
    assert "160/EI down, in AB at 4 m from A" in wording(figure)
    (curve,) = outlines(figure, stroke_width="2.4")
    sag = min(point.imag for point in curve)
    shape = [16 / 5 * (t - 2 * t**3 + t**4) * sag for t in (point.real / 8 for point in curve)]
    assert sag < -0.3
    assert [point.imag for point in curve] == pytest.approx(shape, abs=0.005)


def test_an_inclined_cantilever_deflects_square_to_itself():
    # PL³/3EI = 10 mm
    block = {
        "nodes": {"A": [0, 0], "B": [3, 4]},
        "members": joining("AB", EI=62500),
        "supports": {"A": "fixed"},
        "loads": [{"node": "B", "fx": 12, "fy": -9}],
    }
    assert "B moves 8 mm right and 6 mm down" in draw_deflected(analyse(block), PLAIN).description


def test_movements_are_given_no_size_where_a_symbol_meets_a_settlement():
    figure = draw_deflected(analyse(EVERY["settlements"][0]), SYMBOLIC)
    assert "EI" not in wording(figure) + figure.description
    assert "B moves down." in figure.description


@pytest.mark.parametrize(
    ("asked", "expected"),
    [
        ("Ry(B)", ["1", "1.2"]),
        ("M(AB, 4)", ["2.4", "−0.8"]),
        ("V(AB, 4)", ["0.6", "−0.2", "−0.4"]),
        ("Rx(A)", []),
    ],
)
def test_influence_lines_of_an_overhanging_beam(asked, expected):
    assert numbers(draw_influence(analyse(GIRDER), quantity(asked), PLAIN)) == expected


@pytest.mark.parametrize(("clockwise", "tip"), [(False, "5"), (True, "−5")])
def test_an_influence_line_follows_the_convention(clockwise, tip):
    cantilever = analyse(beam(0, 5, supports={"A": "fixed"}, path=list("AB")))
    figure = draw_influence(cantilever, quantity("Mz(A)"), Notation(clockwise=clockwise))
    assert numbers(figure) == [tip]


@pytest.mark.parametrize(
    "draw",
    [
        lambda analysis: draw_diagram(analysis, "M", PLAIN),
        lambda analysis: draw_deflected(analysis, PLAIN),
        lambda analysis: draw_influence(analysis, quantity("Ry(A)"), PLAIN),
    ],
)
def test_a_mechanism_has_no_solution_to_draw(draw):
    with pytest.raises(UnstableStructure):
        draw(analyse(GIRDER | {"supports": {"A": "pin"}, "loads": [{"node": "C", "fy": -1}]}))


def test_crossing_diagonals_are_labelled_clear_of_their_crossing():
    panel = {
        "nodes": {"A": [0, 0], "B": [0, 4], "C": [4, 4], "D": [4, 0]},
        "members": {
            name: {"from": name[0], "to": name[1], "type": "truss"}
            for name in ("AB", "CD", "AD", "AC", "BD")
        },
        "supports": {"A": "pin", "D": "roller"},
        "loads": [{"node": "B", "fx": 10}, {"node": "C", "fx": 20}],
    }
    figure = draw_diagram(analyse(panel), "N", PLAIN)
    for force in ("−14.14", "+28.28"):
        assert abs(place_of(figure, force) - (2 + 2j)) > 1.05
