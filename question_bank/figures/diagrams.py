"""Diagrams of axial force, shear and bending moment."""

from typing import Literal

from question_bank.figures import members, svg
from question_bank.figures.curves import (
    Plot,
    Stretch,
    describe_curve,
    largest,
    ordinate,
    shown,
    solved,
    stretches,
)
from question_bank.figures.figure import Figure
from question_bank.figures.geometry import upper_side
from question_bank.figures.lettering import italic, unbroken
from question_bank.figures.scene import Scene, roomiest
from solver.analysis import Analysis
from solver.methods.steps import Notation

Action = Literal["N", "V", "M"]
Curves = dict[str, list[Stretch]]

_BEAM_HEIGHT, _FRAME_HEIGHT = 62.0, 42.0
_MOST_PEAKS_NOTED = 4
_SIGNS = {
    "N": "Tension is positive.",
    "V": "Shear is positive where it turns a short length of the member clockwise.",
    "M": "A moment is positive with tension on the right of one who walks along the member, "
    "which is sagging from left to right.",
}


def draw_diagram(analysis: Analysis, of: Action, notation: Notation) -> Figure:
    """Moments are drawn on the tension side. A pin-ended bar shows its force as a number."""
    structure = analysis.structure
    found = {name: solved(analysis, analysis.diagram(name, of)) for name in structure.members}
    noise = float(analysis.noise("moment" if of == "M" else "force")[0])
    curves = {name: stretches(curve, noise) for name, curve in found.items()}

    def draw(zoom: float) -> tuple[Scene, str]:
        scene = Scene(structure, notation, zoom)
        bars = {n: c for n, c in curves.items() if of == "N" and _is_plain_bar(scene, n, c)}
        plotted = {n: c for n, c in curves.items() if n not in bars and largest(c)[0]}
        scene.sheet.note(_caption(scene, of, bool(plotted or bars)))
        height = _height(scene, plotted)
        beams, columns = _panels(scene, plotted)
        _draw_panel(scene, of, beams, bars, height)
        if columns:
            scene.sheet.note("Beams are shown above and columns below, to one scale.")
            _draw_panel(Scene(structure, notation, zoom, scene.sheet), of, columns, {}, height)
        _note_peaks(scene, of, plotted)
        return scene, _describe(scene, of, curves)

    return roomiest(draw)


def _is_plain_bar(scene: Scene, name: str, curve: list[Stretch]) -> bool:
    return scene.structure.members[name].truss and len(curve) == 1 and curve[0].degree == 0


def _title(scene: Scene, of: Action) -> str:
    name = {"N": "Axial force", "V": "Shear force", "M": "Bending moment"}[of]
    return f"{name} in {scene.notation.moment if of == 'M' else scene.notation.force}"


def _is_signed(scene: Scene, of: Action) -> bool:
    """A moment's sign is plain only where every member runs from left to right."""
    beams = [name for name, each in scene.structure.members.items() if not each.truss]
    return of != "M" or all(scene.direction(name).real > 1 - 1e-9 for name in beams)


def _caption(scene: Scene, of: Action, anything: bool) -> str:
    title = _title(scene, of)
    if not anything:
        return f"{title}: zero throughout."
    if of == "M":
        sign = "; sagging is positive" if _is_signed(scene, of) else ""
        return f"{title}, drawn on the tension side{sign}."
    sign = "tension is positive" if of == "N" else "positive turns an element clockwise"
    return f"{title}; {sign}."


def _panels(scene: Scene, curves: Curves) -> tuple[Curves, Curves]:
    """Beams apart from columns, where several crowded joints would leave ordinates ambiguous."""
    crowding = sum(max(0, sum(n in curves for n in names) - 2) for names in scene.meeting.values())
    columns = {n: c for n, c in curves.items() if abs(scene.direction(n).imag) > 0.8}
    if crowding < 3 or len(columns) == len(curves):
        return curves, {}
    return {name: curve for name, curve in curves.items() if name not in columns}, columns


def _height(scene: Scene, curves: Curves) -> float:
    """Pixels per unit of the ordinate."""
    if not curves:
        return 0.0
    shortest = min(scene.lengths[name] for name in curves) * scene.scale
    tallest = _BEAM_HEIGHT if scene.box.height < 1 else min(_FRAME_HEIGHT, 12 + shortest / 5)
    return tallest / max(abs(largest(curve)[0]) for curve in curves.values())


def _draw_panel(scene: Scene, of: Action, curves: Curves, bars: Curves, height: float) -> None:
    members.draw_members(scene, svg.BAR)
    members.draw_hinges(scene)
    _plot(scene, of, curves, height)
    for name, (stretch,) in bars.items():
        force = stretch.at(stretch.start)
        scene.label_member(name, ("+" if force > 0 else "") + shown(force))
    members.name_nodes(scene)
    members.name_members(scene)
    scene.sheet.letter()


def _plot(scene: Scene, of: Action, curves: Curves, height: float) -> None:
    plot = Plot(scene.sheet, scene.scale, height, _is_signed(scene, of))
    for name, curve in curves.items():
        along, ends = scene.direction(name), scene.ends(name)
        positive = along * -1j if of == "M" else upper_side(along)
        plot.draw(curve, ends[0], along, positive)
        values = curve[0].at(curve[0].start), curve[-1].at(curve[-1].end)
        for point, value, inward in zip(ends, values, (along, -along), strict=True):
            if value:
                side = positive if value > 0 else -positive
                scene.taken(point).extend([side, side + inward])
    plot.write_ordinates()


def _note_peaks(scene: Scene, of: Action, curves: Curves) -> None:
    written = float if _is_signed(scene, of) else abs
    peaks = [
        f"{shown(written(each.at(x)))} in {italic(name)}, {scene.measures.length(ordinate(x))} "
        f"from {italic(scene.structure.members[name].start)}"
        for name, curve in curves.items()
        for each in curve
        for x in each.peaks()
    ]
    if 0 < len(peaks) <= _MOST_PEAKS_NOTED:
        scene.sheet.note(f"Peak: {'; '.join(map(unbroken, peaks))}.")


def _describe(scene: Scene, of: Action, curves: Curves) -> str:
    sentences = [f"{_title(scene, of)}.", _SIGNS[of]]
    for name, curve in curves.items():
        words = describe_curve(curve, scene.measures.length)
        sentences.append(f"{name}, measured from {scene.structure.members[name].start}: {words}.")
    return " ".join(sentences)
