"""The path of a moving load, its floor beams, and a sketch of the loads that travel on it."""

from dataclasses import dataclass
from itertools import accumulate, pairwise

from question_bank.figures import arrows, svg
from question_bank.figures.dimensions import draw_chain
from question_bank.figures.distributed import Band, draw_band, over_band
from question_bank.figures.geometry import DOWN, RIGHT, UP, unit, upper_side
from question_bank.figures.lettering import SIZE, SMALL, ems, italic, listed
from question_bank.figures.measures import Measures
from question_bank.figures.scene import Scene
from question_bank.figures.sheet import Label
from solver.quantity import Quantity

_DECK = 14.0


@dataclass(frozen=True)
class MovingLoads:
    dead: float
    live: float
    axles: tuple[float, ...]
    gaps: tuple[float, ...]
    reversible: bool

    @classmethod
    def of(cls, effect: Quantity) -> "MovingLoads":
        def numbers(name: str) -> tuple[float, ...]:
            option = effect.options.get(name, ())
            if isinstance(option, bool):
                return ()
            return tuple(
                float(each[0]) for each in (option if isinstance(option, tuple) else [option])
            )

        reversible = effect.options.get("reversible") is True
        dead, live = sum(numbers("dead")), sum(numbers("live"))
        return cls(dead, live, numbers("axles"), numbers("gaps"), reversible)

    def describe(self, measures: Measures) -> list[str]:
        sentences = []
        if self.dead:
            sentences.append(f"Dead load: {measures.intensity(self.dead)} on the whole path.")
        if self.live:
            sentences.append(f"Live load: {measures.intensity(self.live)} on any parts of it.")
        if len(self.axles) == 1:
            sentences.append(f"One moving load of {measures.force(self.axles[0])}.")
        elif self.axles:
            axles = listed([measures.force(axle) for axle in self.axles])
            gaps = listed([measures.length(gap) for gap in self.gaps])
            sentences.append(f"Axles of {axles}, in the path's direction, {gaps} apart.")
            sentences.append(self.facing)
        return sentences

    @property
    def facing(self) -> str:
        return "The axles may face either way." if self.reversible else "The axles keep this order."


def draw_path(scene: Scene) -> None:
    structure, sheet = scene.structure, scene.sheet
    if len(structure.path) < 2:
        return
    for start, end in pairwise(scene.nodes[name] for name in structure.path):
        along = unit(end - start)
        up = upper_side(along)
        if structure.panels:
            sheet.line([start + _DECK * up + 3 * along, end + _DECK * up - 3 * along], svg.BAR)
        else:
            sheet.line([start + 7 * up, end + 7 * up], svg.DASHED)
    first, last = italic(structure.path[0]), italic(structure.path[-1])
    if not structure.panels:
        sheet.note(f"Loads travel along the dashed line, from {first} to {last}.")
        return
    for name in structure.path:
        point = scene.nodes[name]
        flanges = [[point + y * UP - 4.5, point + y * UP + 4.5] for y in (3, _DECK - 2.4)]
        sheet.symbol([*flanges, [point + 3j, point + (_DECK - 2.4) * UP]], svg.Pen(1.6))
    sheet.note(f"Loads travel from {first} to {last} on a deck that rests on floor beams.")


def draw_moving(scene: Scene, loads: MovingLoads) -> None:
    """Rows above the structure: dead load, live load, then the axles."""
    xs = [scene.nodes[name].real for name in scene.structure.path] or [0.0, scene.box.right]
    left, width = min(xs), max(max(xs) - min(xs), 160.0)
    rows = (("Dead load", loads.dead, 0.0, ""), ("Live load", loads.live, 0.22, ", any extent"))
    for name, intensity, inset, extent in rows:
        if intensity:
            base = complex(left, scene.sheet.bounds().top + 4)
            start, end = base + inset * width, base + (1 - inset) * width
            draw_band(scene, Band((), start, end, (intensity,) * 2, DOWN, UP, (15, 15), lift=6))
            text = f"{name} {scene.measures.intensity(abs(intensity))}{extent}"
            scene.sheet.label(Label(text, over_band(start + 21j, end + 21j, UP), size=SMALL))
            scene.sheet.letter()
    if loads.axles:
        _draw_axles(scene, loads, left + width / 2, backwards=xs[-1] < xs[0])


def _draw_axles(scene: Scene, loads: MovingLoads, middle: float, backwards: bool) -> None:
    """Spaced so that the labels fit, which need not be to the structure's scale."""
    sheet, order = scene.sheet, -1 if backwards else 1
    axles, gaps = loads.axles[::order], loads.gaps[: len(loads.axles) - 1][::order]
    texts = [scene.measures.force(abs(axle)) for axle in axles]
    least = max(ems(text) for text in texts) * SIZE + 6
    stretch = min(scene.scale, 260 / (sum(gaps) or 1.0))
    offsets = list(accumulate((max(least, gap * stretch) for gap in gaps), initial=0.0))
    base = complex(middle - offsets[-1] / 2, sheet.bounds().top + (32 if gaps else 14))
    wheels = [base + offset for offset in offsets]
    for wheel, axle, text in zip(wheels, axles, texts, strict=False):
        sheet.circle(wheel, 5.5, svg.HOLLOW)
        arrows.LOAD.straight(sheet, *(wheel + 36j, wheel + 7j)[:: 1 if axle >= 0 else -1])
        sheet.label(Label(text, arrows.beside_shaft(wheel, wheel + 36j)))
    arrows.LIGHT.straight(sheet, wheels[-1] + 14, wheels[-1] + 40 * RIGHT)
    arrows.LIGHT.straight(sheet, wheels[0] - 14, wheels[0] - 40 * RIGHT)
    if gaps:
        sheet.line([wheels[0], wheels[-1]], svg.BAR)
        for wheel in wheels:
            sheet.line([wheel - 8j, wheel - 26j], svg.GUIDE)
        draw_chain(scene, [wheel - 22j for wheel in wheels], gaps, UP)
        sheet.note(loads.facing)
    sheet.letter()
