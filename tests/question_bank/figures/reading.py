"""Reading a figure back from its SVG, as a student would from the page."""

import re
from xml.etree import ElementTree

from question_bank.figures import Extras, draw_structure
from tests.question_bank.figures.specimens import notation_of
from tests.solver.building import build

SVG = "{http://www.w3.org/2000/svg}"


def drawn(block, notation=None, **extras):
    return draw_structure(build(block), notation or notation_of(block), Extras(**extras))


def labels(figure):
    """Each text, with the point of the structure's own plane at which it stands."""
    found = []
    for element in _elements(figure, "text"):
        text = "".join(element.itertext()).replace("\u00a0", " ").replace("\u2009", "")
        found.append((text, _in_plane(figure, element.get("x"), element.get("y"))))
    return found


def texts(figure):
    return [text for text, _ in labels(figure)]


def wording(figure):
    return " ".join(texts(figure))


def place_of(figure, wanted):
    (place,) = (place for text, place in labels(figure) if text == wanted)
    return place


def outlines(figure, **attributes):
    """The points of each line that has these attributes, in the structure's plane."""
    return [
        [_in_plane(figure, *pair) for pair in re.findall(r"([-\d.]+),([-\d.]+)", line)]
        for path in _elements(figure, "path")
        if all(path.get(key.replace("_", "-")) == value for key, value in attributes.items())
        for line in path.get("d").split("M")[1:]
    ]


def arrowheads(figure, fill="#000"):
    """The tip and the direction of each."""
    triangles = [points for points in outlines(figure, fill=fill) if len(points) == 3]
    return [(tip, (2 * tip - a - b) / abs(2 * tip - a - b)) for tip, a, b in triangles]


def hinges(figure):
    circles = (each for each in _elements(figure, "circle") if each.get("r") == "3.9")
    return [_in_plane(figure, each.get("cx"), each.get("cy")) for each in circles]


def _elements(figure, tag):
    return ElementTree.fromstring(figure.svg).iter(SVG + tag)


def _in_plane(figure, x, y):
    right, down = map(float, re.search(r"translate\((\S+) (\S+)\)", figure.svg).groups())
    scale, x0, y0 = figure.to_svg
    return complex(float(x) + right - x0, y0 - float(y) - down) / scale
