import math
import re

import pytest

from question_bank.figures import collisions, draw_structure
from solver.errors import StructureError
from solver.methods.steps import Notation
from tests.question_bank.figures.reading import (
    arrowheads,
    drawn,
    hinges,
    outlines,
    place_of,
    texts,
    wording,
)
from tests.question_bank.figures.specimens import (
    EVERY,
    SIMPLE,
    SPECIMENS,
    TRAIN,
    beam,
    joining,
    portal,
    rafter,
)
from tests.solver.building import build, quantity

KIP_FT = Notation("kip", "ft", "kip·ft")


def span(*loads, supports=SIMPLE):
    return beam(0, 10, supports=supports, loads=loads)


def lengths(figure):
    return [text for text in texts(figure) if re.fullmatch(r"[\d.]+ m", text)]


def test_to_svg_finds_the_members():
    found = [end for line in outlines(drawn(portal()), stroke_width="3.8") for end in line]
    assert found == pytest.approx([0, 4j, 6 + 4j, 6, 4j, 6 + 4j], abs=0.01)


@pytest.mark.parametrize(
    ("load", "way"),
    [({"fy": -9}, -1j), ({"fy": 9}, 1j), ({"fx": 9}, 1), ({"fx": -9}, -1)],
)
@pytest.mark.parametrize("where", [{"node": "B"}, {"node": "D"}, {"member": "BC", "at": 2}])
def test_a_force_points_the_way_it_acts(where, load, way):
    figure = drawn(portal([where | load]))
    ((_, direction),) = arrowheads(figure)
    assert direction == pytest.approx(way, abs=0.02)
    assert "9 kN" in texts(figure)


@pytest.mark.parametrize("moment", [30, -30])
def test_a_couple_turns_the_way_it_acts_whatever_the_convention(moment):
    figure = drawn(span({"member": "AB", "at": 4, "mz": moment}), Notation(clockwise=True))
    ((tip, direction),) = arrowheads(figure)
    assert (direction / (tip - 4)).imag * moment > 0
    assert f"30 kN·m {'anticlockwise' if moment > 0 else 'clockwise'}" in figure.description


@pytest.mark.parametrize(
    ("load", "way"),
    [
        ({"wy": -4}, -1j),
        ({"wy": 4, "axes": "projected"}, 1j),
        ({"wx": -4}, -1),
        ({"wy": -4, "axes": "local"}, (3 - 5j) / math.sqrt(34)),
        ({"wx": 4, "axes": "local"}, (5 + 3j) / math.sqrt(34)),
    ],
)
def test_a_distributed_load_points_the_way_it_acts(load, way):
    directions = [each for _, each in arrowheads(drawn(rafter({"member": "AB"} | load)))]
    assert len(directions) > 5
    assert directions == pytest.approx([way] * len(directions), abs=0.03)


def test_a_load_that_changes_sign_changes_direction_where_it_is_zero():
    heads = arrowheads(drawn(span({"member": "AB", "wy": [-12, 8]})))
    assert {(tip.real < 6, round(way.imag)) for tip, way in heads} == {(True, -1), (False, 1)}


def test_equal_loads_on_neighbouring_spans_are_labelled_once():
    loads = [{"member": "AB", "wy": -8}, {"member": "BC", "wy": -8}, {"member": "CD", "wy": -9}]
    found = texts(drawn(beam(0, 3, 6, 9, supports=SIMPLE, loads=loads)))
    assert (found.count("8 kN/m"), found.count("9 kN/m")) == (1, 1)


@pytest.mark.parametrize(
    ("block", "expected"),
    [
        (span({"member": "AB", "at": 3.3, "fy": -1}), ["3.3 m", "6.7 m"]),
        (span({"member": "AB", "wy": -1, "start": 0.1 + 0.2, "end": 4}), ["0.3 m", "3.7 m", "6 m"]),
        (span({"member": "AB", "at": 10 / 3, "fy": -1}), ["3.333333333 m", "6.666666667 m"]),
        (span({"member": "AB", "at": 3, "fy": 0}), ["10 m"]),
        (portal([{"member": "CD", "at": 1, "fx": 5}]), ["6 m", "3 m", "1 m"]),
        (rafter({"member": "AB", "at": 2, "fy": -1}), ["2 m", "5 m", "4 m", "3 m"]),
        (rafter({"member": "AB", "at": 34**0.5 - 2, "fy": -1}), ["2 m", "5 m", "4 m", "3 m"]),
        (rafter({"member": "AB", "at": 34**0.5 / 5, "fy": -1}), ["1 m", "4 m", "4 m", "3 m"]),
    ],
)
def test_dimensions_fix_nodes_and_loads_in_the_roundest_numbers(block, expected):
    assert lengths(drawn(block)) == expected


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("springs", ["k = 1500 kN/m", "k = 800 kN/m", "4000 kN·m/rad", "6 kN/m", "18 kN/m"]),
        ("settlements", ["Δ = 12 mm", "Δ = 5 mm", "θ = 0.002 rad"]),
        ("reversing-and-axial", ["50 kN", "30°", "10 kN/m", "6 kN/m", "3 kN/m"]),
        ("rafter-middle", ["per unit of member length"]),
        ("rafter-projected", ["per unit of projected length"]),
        ("guided-and-inclined", ["20°"]),
        ("tied-beam", ["AB, BC: EI = 2000 kN·m²", "DB: EA = 40000 kN", "deformation of AB and BC"]),
        ("linked-beams", ["2EI", "BG is a rigid link"]),
        ("symmetric-portal", ["All members: 2EI"]),
        ("space-mixed", ["A and D: fixed", "B: ball-and-socket", "C: preventing movement along y"]),
    ],
)
def test_the_given_data_are_shown(name, expected):
    shown = wording(drawn(EVERY[name][0]))
    assert [text for text in expected if text not in shown] == []


@pytest.mark.parametrize(
    ("notation", "move", "expected"),
    [
        (Notation(), -0.015, "15 mm"),
        (KIP_FT, -0.5 / 12, "0.5 in"),
        (KIP_FT, -0.1, "1.2 in"),
        (KIP_FT, -1, "1 ft"),
        (Notation("N", "mm", "N·mm"), -15, "15 mm"),
    ],
)
def test_a_settlement_is_in_the_unit_that_reads_best(notation, move, expected):
    figure = drawn(
        span(supports={"A": "fixed", "B": {"fix": ["y"], "move": {"y": move}}}), notation
    )
    assert f"Δ = {expected}" in texts(figure)
    assert f"Support B moves {expected} downward." in figure.description
    assert [way for _, way in arrowheads(figure, "#fff")] == pytest.approx([-1j], abs=0.02)


def test_temperature_and_misfit_are_shown():
    strains = [
        {"member": "BC", "temperature": -25, "alpha": 1.2e-5},
        {"member": "AB", "misfit": -0.004},
    ]
    figure = drawn(portal(strains))
    assert {"ΔT = −25 °C", "4 mm too short", "α = 1.2×10−5 /°C"} <= set(texts(figure))
    assert "−25 °C in BC, with α = 1.2×10⁻⁵ /°C; AB is made 4 mm too short" in figure.description


@pytest.mark.parametrize(
    ("block", "node", "ground"),
    [
        (span(supports={"A": "fixed"}), 0, -1),
        (span(supports={"B": "fixed"}), 10, 1),
        (span(supports={"A": "pin"}), 0, -1j),
        (span(supports={"B": {"fix": ["x"]}}), 10, 1),
        (span(supports={"B": {"fix": ["y"], "angle": 30}}), 10, 0.5 - 0.866j),
        (portal(supports={"A": "fixed"}), 0, -1j),
        (EVERY["tied-beam"][0] | {"supports": {"D": "pin"}}, 2 + 1j, 1j),
    ],
)
def test_the_ground_lies_away_from_the_members(block, node, ground):
    strokes = outlines(drawn(block | {"loads": []}, dimensions=False), stroke_width="0.8")
    hatching = [line for line in strokes if abs(line[-1] - line[0]) < 0.25]
    offset = sum(point - node for line in hatching for point in line)
    assert (offset / abs(offset) / ground).real > 0.7


def test_a_hinge_leaves_the_node_when_it_matters_which_side_it_is_on():
    block = beam(0, 4, 8, supports={"A": "fixed", "C": "roller"})
    block["members"]["BC"]["hinges"] = ["B"]
    assert hinges(drawn(block)) == pytest.approx([4], abs=0.01)
    (hinge,) = hinges(drawn(block | {"loads": [{"node": "B", "mz": 5}]}))
    assert 4.1 < hinge.real < 4.3


@pytest.mark.parametrize(("clockwise", "word"), [(False, "anticlockwise"), (True, "clockwise")])
def test_coordinates_are_numbered_and_follow_the_convention(clockwise, word):
    coordinates = (quantity("rz(C)"), quantity("ux(B)"))
    figure = drawn(portal(), Notation(clockwise=clockwise), coordinates=coordinates)
    (_, straight), (tip, curved) = arrowheads(figure, "#fff")
    assert straight == pytest.approx(1, abs=0.02)
    assert ((curved / (tip - 6 - 4j)).imag < 0) == clockwise
    assert abs(place_of(figure, "1") - 6 - 4j) < 1.2 > abs(place_of(figure, "2") - 4j)
    assert f"Coordinate 1 is the {word} rotation at C." in figure.description


def test_a_section_is_marked_and_dimensioned():
    figure = drawn(span(), sections=(("X", "AB", 3.5),))
    assert place_of(figure, "X").real == pytest.approx(3.5, abs=0.01)
    assert lengths(figure) == ["3.5 m", "6.5 m"]


@pytest.mark.parametrize(("path", "first_is_left"), [("ABC", True), ("CBA", False)])
def test_axles_stand_in_the_direction_of_the_path(path, first_is_left):
    figure = drawn(SPECIMENS["axle-train"][0] | {"path": list(path)}, moving=TRAIN)
    assert (place_of(figure, "4.3 m").real < place_of(figure, "1.2 m").real) == first_is_left
    assert (place_of(figure, "35 kN").real < place_of(figure, "4.3 m").real) == first_is_left
    assert {"Dead load 8 kN/m", "Live load 12 kN/m, any extent"} <= set(texts(figure))
    assert (
        "35 kN, 145 kN and 145 kN, in the path's direction, 4.3 m and 1.2 m" in figure.description
    )


def test_what_is_switched_off_is_in_neither_drawing_nor_description():
    block = portal([{"member": "BC", "at": 2.5, "fy": -17}])
    for switch, secret in (("loads", "17|2\\.5"), ("stiffness", "EI"), ("dimensions", "2\\.5")):
        shown, hidden = drawn(block), drawn(block, **{switch: False})
        assert re.search(secret, wording(shown))
        assert re.search(secret, shown.description)
        assert not re.search(secret, wording(hidden) + hidden.description)


def test_without_dimensions_a_load_is_not_placed_in_words_either():
    loads = [{"member": "AB", "at": 2.5, "fy": -1}, {"member": "AB", "wy": -1, "end": 7.5}]
    assert not re.search(r"[27]\.5", drawn(span(*loads), dimensions=False).description)


def test_the_description_is_enough_to_solve_the_question():
    assert drawn(EVERY["tee-frame"][0]).description == (
        "A plane frame. "
        "Nodes, in m with x to the right, y up: A (0, 0); B (12, 0); C (20, 0); D (12, −10). "
        "Members: AB from A to B, EI, axially rigid; BC from B to C, EI, axially rigid; "
        "BD from B to D, 2EI, axially rigid. "
        "Joints are rigid except where a hinge or a pin-ended bar is named. "
        "Supports: A, fixed; C, roller preventing vertical movement; D, fixed. "
        "Loads: on AB, from 0 m to 6 m along it from A, a load varying linearly from "
        "20 kN/m downward to zero; 30 kN downward on BC, 4 m along it from B."
    )


def test_a_member_with_a_name_of_its_own_is_labelled():
    block = span() | {"members": {"girder": {"from": "A", "to": "B", "EI": 1}}}
    assert "(girder)" in texts(drawn(block))


def test_no_two_nodes_of_a_cube_are_drawn_on_one_spot():
    figure = drawn(SPECIMENS["space-fixed"][0])
    ends = {end for line in outlines(figure, stroke_width="3.8") for end in line}
    assert len(ends) == 8
    assert min(abs(a - b) for a in ends for b in ends if a != b) > 1


@pytest.mark.parametrize(
    ("block", "message"),
    [
        (span({"member": "AB", "at": 11, "fy": -1}), "11 along member AB, which is 10 long"),
        (span({"node": "B", "fy": math.nan}), "infinite or undefined"),
        (span({"member": "XY", "wy": -1}), "XY"),
    ],
)
def test_what_cannot_be_drawn_is_refused_with_the_reason(block, message):
    with pytest.raises(StructureError, match=message):
        drawn(block)


def test_a_batch_is_refused():
    with pytest.raises(ValueError, match="one variant"):
        draw_structure(build(beam(0, [4, 5], supports=SIMPLE)), Notation())


@pytest.mark.parametrize("far", [[0, 0], [1e-6, 0], [0, 5], [1e9, 1]])
def test_a_degenerate_structure_is_still_drawn(far):
    loads = [{"member": "AB", "wy": -1}, {"member": "AB", "at": 0, "fx": 2}]
    block = {"nodes": {"A": [0, 0], "B": far}, "members": joining("AB", EI=1), "loads": loads}
    figure = drawn(block)
    assert {"A", "B", "2 kN"} <= set(texts(figure))
    assert collisions(figure) == []


def test_a_large_frame_gives_the_stiffness_of_beams_and_columns_once():
    block = EVERY["two-storey-frame"][0]
    stiffer = block | {"members": block["members"] | joining("DE EF GH HI", EI="3*EI")}
    assert [t for t in texts(drawn(stiffer)) if "EI" in t] == ["All beams: 3EI; all columns: EI"]
    odd_one = block | {"members": block["members"] | joining("DE", EI="3*EI")}
    assert sorted(t for t in texts(drawn(odd_one)) if "EI" in t) == ["3EI", *["EI"] * 9]


def test_a_space_frame_has_chains_and_a_skew_one_coordinates():
    block = SPECIMENS["space-fixed"][0]
    assert lengths(drawn(block)) == ["4 m"] * 3
    skew = drawn(block | {"nodes": block["nodes"] | {"H": [1, 5, 0.5]}})
    assert lengths(skew) == []
    assert "H (1, 5, 0.5)" in wording(skew)


TEE = {
    "nodes": {"A": [0, 0], "B": [6, 0], "C": [12, 0], "D": [6, -6]},
    "members": {name: {"from": name[0], "to": name[1], "EI": 1} for name in ("AB", "BC", "BD")},
    "supports": {"A": "fixed", "C": "roller", "D": "fixed"},
}


def test_a_long_extension_line_is_dotted_lest_it_pass_for_a_member():
    figure = drawn(TEE | {"loads": [{"member": "BC", "at": 3, "fy": -5}]})
    unbroken, dotted = (outlines(figure, stroke=colour) for colour in ("#666", "#777"))
    assert max(abs(end - start) for start, end in unbroken) < 3
    assert any(start.real == pytest.approx(9, abs=0.01) for start, _ in dotted)
    assert outlines(figure, stroke="#777", stroke_dasharray="1.2 3.2") == dotted


def test_a_band_of_load_makes_room_for_a_couple():
    loads = [{"member": "AB", "wy": -5}, {"member": "AB", "at": 3, "mz": 20}]
    figure = drawn(TEE | {"loads": loads})
    radius = 19 / figure.to_svg[0]
    shafts = [line for line in outlines(figure, stroke_width="0.8") if line[-1].imag > radius]
    assert len(shafts) > 4
    assert all(abs(line[0] - 3) > radius for line in shafts)
    assert any(abs(line[0].real - 3) < radius for line in shafts)
