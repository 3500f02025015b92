"""Finding labels that collide, from a figure's SVG alone."""

import re
from collections.abc import Iterator
from itertools import combinations, pairwise
from xml.etree import ElementTree

from question_bank.figures import lettering
from question_bank.figures.figure import Figure
from question_bank.figures.geometry import Box, Point

_SVG = "{http://www.w3.org/2000/svg}"
_SHARE_BEFORE = {"start": 0.0, "middle": 0.5, "end": 1.0}


def collisions(figure: Figure) -> list[str]:
    """A sentence for each label that overlaps another, or that a line runs through."""
    root = ElementTree.fromstring(figure.svg)
    labels = [_label(element) for element in root.iter(f"{_SVG}text")]
    found = [
        f'the labels "{first}" and "{second}" overlap'
        for (first, one), (second, other) in combinations(labels, 2)
        if one.overlaps(other)
    ]
    lines = [(Box.around(line), *line) for line in _lines(root)]
    discs = list(_discs(root))
    for text, box in labels:
        crossed = any(box.overlaps(near) and box.crossed_by(a, b) for near, a, b in lines)
        # A ring drawn about the label is its own.
        if crossed or any(box.overlaps(d) and abs(d.centre - box.centre) > 2 for d in discs):
            found.append(f'a line runs through the label "{text}"')
    return found


def _label(element: ElementTree.Element) -> tuple[str, Box]:
    size = float(element.attrib["font-size"])
    width = size * lettering.ems(element.text or "")
    for span in element:
        width += float(span.get("font-size", size)) * lettering.ems("".join(span.itertext()))
        width += size * lettering.ems(span.tail or "")
    left = float(element.attrib["x"]) - width * _SHARE_BEFORE[element.attrib["text-anchor"]]
    base = -float(element.attrib["y"])
    box = Box(left, base - lettering.DESCENT * size, left + width, base + lettering.ASCENT * size)
    return "".join(element.itertext()), box


def _lines(root: ElementTree.Element) -> Iterator[tuple[Point, Point]]:
    for path in root.iter(f"{_SVG}path"):
        if "stroke" in path.attrib:
            for data in path.attrib["d"].split("M"):
                pairs = re.findall(r"([-\d.]+),([-\d.]+)", data)
                points = [complex(float(x), -float(y)) for x, y in pairs]
                yield from pairwise(points + points[:1] if data.endswith("Z") else points)


def _discs(root: ElementTree.Element) -> Iterator[Box]:
    for circle in root.iter(f"{_SVG}circle"):
        x, y, radius = (float(circle.attrib[name]) for name in ("cx", "cy", "r"))
        yield Box.around([complex(x, -y)], radius)
