"""EI and EA: on the members where they are relative, in notes where they are real or shared."""

from collections import defaultdict

from question_bank.figures.lettering import italic, listed, multiple
from question_bank.figures.measures import Measures, group_of
from question_bank.figures.members import rigid_links
from question_bank.figures.scene import Scene
from solver.structure import Member


def rigidities(member: Member, measures: Measures) -> dict[str, str]:
    """The member's EI and EA as they are written, leaving out what it does not have."""
    given = {"EI": None if member.truss else member.EI, "EA": member.EA}
    return {
        symbol: multiple(float(value[0]), symbol)
        if symbol in measures.notation.symbols
        else f"{italic(symbol)}\u00a0=\u00a0{measures.rigidity(symbol, float(value[0]))}"
        for symbol, value in given.items()
        if value is not None
    }


def show_stiffness(scene: Scene) -> None:
    structure = scene.structure
    written = {name: rigidities(each, scene.measures) for name, each in structure.members.items()}
    if summary := _beams_and_columns(scene, written):
        scene.sheet.note(summary)
    else:
        _show_by_member(scene, written)
    _note_axial_rigidity(scene)


def _beams_and_columns(scene: Scene, written: dict[str, dict[str, str]]) -> str:
    """One line for a large frame whose beams are all alike, and its columns too; else nothing."""
    kinds = set()
    for name, texts in written.items():
        along = scene.direction(name)
        if scene.structure.members[name].truss or abs(along.real * along.imag) > 1e-9:
            return ""
        kinds.add(("beams" if abs(along.real) > 0.5 else "columns", ", ".join(texts.values())))
    distinct = {len(set(column)) for column in zip(*kinds, strict=True)}
    if len(written) < 6 or len(kinds) != 2 or distinct != {2}:
        return ""
    return "All " + "; all ".join(f"{kind}: {text}" for kind, text in sorted(kinds))


def _show_by_member(scene: Scene, written: dict[str, dict[str, str]]) -> None:
    noted: defaultdict[str, list[str]] = defaultdict(list)
    for name, texts in written.items():
        in_note = []
        for symbol, text in texts.items():
            shared = all(other.get(symbol, text) == text for other in written.values())
            if shared or symbol not in scene.notation.symbols:
                in_note.append(text)
            else:
                scene.label_member(name, text, _label_side(scene, name))
        if in_note:
            noted[", ".join(in_note)].append(name)
    for text, names in noted.items():
        if len(names) == len(written) and text in map(italic, scene.notation.symbols):
            scene.sheet.note(f"{text} is the same throughout.")
        else:
            scene.sheet.note(f"{group_of(scene.structure, names)}: {text}")


def _label_side(scene: Scene, name: str) -> complex:
    """Inside a frame and under a beam, where the loads are not."""
    side = scene.outer_side(name)
    if scene.structure.members[name].truss:
        return side
    return -side if abs(side.imag) < 0.5 or side.imag > 0 else side


def _note_axial_rigidity(scene: Scene) -> None:
    structure = scene.structure
    if links := rigid_links(structure):
        verb = "is a rigid link" if len(links) == 1 else "are rigid links"
        scene.sheet.note(f"{listed([italic(name) for name in links])} {verb}.")
    rigid = [name for name, each in structure.members.items() if each.EA is None and not each.truss]
    if not rigid:
        return
    if any(each.EA is not None for each in structure.members.values()):
        names = listed([italic(name) for name in rigid])
        scene.sheet.note(f"Neglect the axial deformation of {names}.")
    elif scene.box.height > 1e-6:
        scene.sheet.note("Neglect axial deformation.")
