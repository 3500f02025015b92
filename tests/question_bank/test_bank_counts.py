"""The structures that the bank describes in words alone, built and put to the solver."""

from itertools import pairwise, product

import pytest

from question_bank import evaluate, load

BEAM = {"EI": "EI"}


def structure(points, links, supports, member):
    names = {point: f"N{index}" for index, point in enumerate(points)}
    members = [{"from": names[one], "to": names[other], **member} for one, other in links]
    return {
        "nodes": {name: list(point) for point, name in names.items()},
        "members": {f"S{index}": each for index, each in enumerate(members)},
        "supports": {names[point]: kind for point, kind in supports.items()},
    }


def grid(*counts):
    """Points a unit apart, and the links between neighbours that do not lie on the ground."""
    points = list(product(*(range(count + 1) for count in counts)))
    steps = [(a, b) for a, b in product(points, repeat=2) if a < b and _apart(a, b) == 1]
    return points, [(a, b) for a, b in steps if a[1] or b[1]]


def _apart(one, other):
    return sum(abs(a - b) for a, b in zip(one, other, strict=True))


def beam(n, c):
    points = sorted((x, 0) for x in [*range(0, 2 * n + 1, 2), *range(1, 2 * c, 2)])
    rollers = {(x, 0): "roller" for x in range(2, 2 * n + 1, 2)}
    made = structure(points, pairwise(points), {(0, 0): "fixed", **rollers}, BEAM)
    for index in range(0, 2 * c, 2):
        made["members"][f"S{index}"]["hinges"] = [f"N{index + 1}"]
    return made


def frame(bays, storeys, pins):
    feet = {(x, 0): "pin" if x < pins else "fixed" for x in range(bays + 1)}
    return structure(*grid(bays, storeys), feet, BEAM)


def space_frame(along, across, storeys):
    points, links = grid(along, storeys, across)
    feet = {point: "fixed" for point in points if point[1] == 0}
    return structure(points, links, feet, BEAM | {"EA": "EA"})


def truss(panels, crossed, rollers):
    points, links = grid(panels, 1)
    links += [((x, 0), (x + 1, y)) for x in range(panels) for y in (0, 1)]
    links += [((x, 1), (x + 1, 0)) for x in range(crossed)]
    supports = {(0, 0): "pin"} | {(panels - x, 0): "roller" for x in range(rollers)}
    return structure(points, links, supports, {"type": "truss", "EA": "EA"})


@pytest.mark.parametrize(
    ("name", "build", "values"),
    [
        ("beam-indeterminacy", beam, {"n": 7, "c": 3}),
        ("beam-indeterminacy", beam, {"n": 6, "c": 5}),
        ("frame-indeterminacy", frame, {"bays": 3, "storeys": 3, "pins": 4}),
        ("frame-indeterminacy", frame, {"bays": 5, "storeys": 4, "pins": 2}),
        ("space-frame-indeterminacy", space_frame, {"along": 3, "across": 2, "storeys": 2}),
        ("truss-indeterminacy", truss, {"panels": 7, "crossed": 6, "rollers": 5}),
        ("truss-indeterminacy", truss, {"panels": 10, "crossed": 2, "rollers": 3}),
    ],
)
def test_the_second_structure_has_the_counts_of_its_key(name, build, values):
    keys = load(name).solve(values).keys
    counts = evaluate(build(**values), ["dsi()", "dki()"])
    assert [keys["staticSecond"][0], keys["kinematicSecond"][0]] == list(counts.values())
