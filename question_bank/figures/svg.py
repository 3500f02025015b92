"""SVG that a page under a strict content security policy and Typst both render.

So: presentation attributes only, and no ids, markers, patterns or references.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from html import escape

from question_bank.figures import lettering
from question_bank.figures.geometry import Box, Point


@dataclass(frozen=True)
class Pen:
    width: float
    colour: str = "#000"
    fill: str = "none"
    dashes: str = ""
    opacity: float = 1.0
    layer: int = 1
    """Higher layers are drawn over lower ones."""

    @cached_property
    def attributes(self) -> str:
        stroke = f'stroke="{self.colour}" stroke-width="{self.width:g}"' if self.width else ""
        fill = f' fill="{self.fill}"' if self.fill != "none" else ""
        dashes = f' stroke-dasharray="{self.dashes}"' if self.dashes else ""
        opacity = f' fill-opacity="{self.opacity:g}"' if self.opacity < 1 else ""
        return f"{stroke}{fill}{dashes}{opacity}".strip()


BEAM = Pen(3.8, layer=2)
BAR = Pen(2.0, layer=2)
LINE = Pen(1.2)
FINE = Pen(0.8)
GUIDE = Pen(0.6, "#666", layer=0)
FAINT = Pen(0.6, "#777", dashes="1.2 3.2", layer=0)
"""For a long extension line, which could be taken for a bar if it were unbroken."""
DASHED = Pen(1.1, dashes="4 3")
FORCE = Pen(1.9, layer=3)
SOLID = Pen(0.5, fill="#000", layer=3)
BODY = Pen(1.2, fill="#ddd")
HOLLOW = Pen(1.2, fill="#fff", layer=4)
SHADE = Pen(0, fill="#000", opacity=0.13, layer=0)

_RISE = 0.3
# The italic J of Libertinus is a swash that is easily read as an F.
_PLAIN_J = f"<tspan font-family=\"'New Computer Modern',{lettering.FONTS}\">J</tspan>"


def path(lines: Iterable[Sequence[Point]], pen: Pen, closed: bool) -> str:
    end = "Z" if closed else ""
    data = "".join(
        ["M" + " ".join([f"{p.real:.1f},{-p.imag:.1f}" for p in line]) + end for line in lines]
    )
    return f'<path d="{data}" {pen.attributes}/>'


def circle(centre: Point, radius: float, pen: Pen) -> str:
    return (
        f'<circle cx="{centre.real:.1f}" cy="{-centre.imag:.1f}" r="{radius:g}" {pen.attributes}/>'
    )


def text(label: str, box: Box, size: float, anchor: str) -> str:
    """`box` is wider than the text, which keeps to its `start`, `middle` or `end`."""
    spans, raised = [], False
    for style, run in lettering.runs(label):
        # Firefox has no baseline-shift; each dy is relative to the run before.
        step = (raised - (style == lettering.RAISED)) * _RISE * size
        raised = style == lettering.RAISED
        attributes = f' dy="{step:.1f}"' if step else ""
        content = escape(run)
        if raised:
            attributes += f' font-size="{size * lettering.SCRIPT:.1f}"'
        elif style == lettering.ITALIC:
            attributes += ' font-style="italic"'
            content = content.replace("J", _PLAIN_J)
        spans.append(f"<tspan{attributes}>{content}</tspan>" if attributes else content)
    x = {"start": box.left, "middle": box.centre.real, "end": box.right}[anchor]
    y = -(box.bottom + lettering.DESCENT * size)
    return (
        f'<text x="{x:.1f}" y="{y:.1f}" font-size="{size:g}" text-anchor="{anchor}">'
        f"{''.join(spans)}</text>"
    )


def document(frame: Box, shapes: Iterable[str], texts: Iterable[str], description: str) -> str:
    width, height = f"{frame.width:g}", f"{frame.height:g}"
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" role="img" aria-label="{escape(description)}">'
        f'<rect width="{width}" height="{height}" fill="#fff"/>'
        f'<g transform="translate({-frame.left:g} {frame.top:g})">'
        f'<g fill="none" stroke-linecap="round" stroke-linejoin="round">{"".join(shapes)}</g>'
        f'<g fill="#000" font-family="{lettering.FONTS}" xml:space="preserve">'
        f"{''.join(texts)}</g></g></svg>"
    )
