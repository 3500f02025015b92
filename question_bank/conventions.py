"""The sentences on signs and assumptions that a paper needs for what a question asks."""

from question_bank.quantities import APPROXIMATIONS, KINDS, MOVEMENTS
from question_bank.question import Question
from question_bank.senses import heading
from question_bank.syntax import Call, walk
from solver.analysis import Analysis
from solver.methods.writing import listing
from solver.quantity import Quantity
from solver.structure import Structure

_HINGES = "Members have hinges at mid-length, but a column on a pin has its hinge at the pin."
_ASSUMPTIONS = {
    "portal": "Portal method: horizontal loads only; an interior column takes twice the shear of "
    "an exterior one. " + _HINGES,
    "cantilever": "Cantilever method: horizontal loads only; all columns have the same area. "
    + _HINGES,
    "gravity": "Gravity-load method: vertical loads only; each girder has a hinge a tenth of its "
    "span from each end, and columns share a joint's moment by $EI/L$.",
    "influence": "Influence ordinates are for a unit downward load.",
}
_FAR_ENDS = {
    False: "take every far end as fixed ($4EI/L$)",
    True: "take a pinned far end as pinned ($3EI/L$)",
}
_AT_A_PIN = (
    "Release a pinned end first, to zero or to the moment of any overhang or couple there, and "
    "carry over half of the change."
)


def conventions(
    question: Question, structure: Structure | None, stiffness_drawn: bool
) -> tuple[str, ...]:
    """`structure` is the student's own."""
    calls = [
        node
        for part in question.parts
        for formula in part.formulas
        for node in walk(formula.tree)
        if isinstance(node, Call)
    ]
    names = {call.name for call in calls}
    sentences = _signs(names, question.setting.clockwise)
    if structure is not None:
        sentences += _along_members(calls, structure)
        sentences += _idealisations(calls, structure, stiffness_drawn)
    sentences += [text for name, text in _ASSUMPTIONS.items() if name in names]
    sentences += _far_ends(question)
    if any(call.name == "FEM" and dict(call.options).get("modified") for call in calls):
        sentences.append(_AT_A_PIN)
    powers = {(m.symbol, m.power) for box in question.boxes if (m := box.measure) and m.symbol}
    for symbol, power in sorted(powers):
        verb, over = ("divided", f"1/{symbol}") if power < 0 else ("multiplied", symbol)
        sentences.append(f"Where the unit is {verb} by ${symbol}$, give the multiple of ${over}$.")
    return tuple(sentences)


def _signs(names: set[str], clockwise: bool) -> list[str]:
    def subject(*kinds: tuple[str, set[str]]) -> str:
        found = [word for word, quantities in kinds if quantities & names]
        return listing(found).capitalize() if found else ""

    sentences = []
    if linear := subject(("reactions", {"Rx", "Ry"}), ("displacements", {"ux", "uy"})):
        sentences.append(f"{linear} are positive to the right and upward.")
    moments = ("moments on member ends", {"Mend", "FEM"}), ("reaction moments", {"Mz"})
    if turning := subject(*moments, ("rotations", {"rz"})):
        sentences.append(f"{turning} are positive {'' if clockwise else 'anti'}clockwise.")
    if "N" in names:
        sentences.append("Axial force is positive in tension.")
    return sentences


def _along_members(calls: list[Call], structure: Structure) -> list[str]:
    def members(*quantities: str) -> list[str]:
        return list(dict.fromkeys(str(c.arguments[0]) for c in calls if c.name in quantities))

    def rightward(names: list[str]) -> bool:
        return all(heading(structure, name)[0] > 0 for name in names)

    def going(names: list[str]) -> str:
        ends = (structure.members[name] for name in names)
        return listing([f"from {each.start} to {each.end}" for each in ends])

    sentences = []
    if bent := members("M", "Mmax", "Mmin", "xMmax"):
        side = f"with tension on your right as you walk {going(bent)}"
        sentences.append(
            f"Bending moment is positive {'when sagging' if rightward(bent) else side}."
        )
    if sheared := members("V"):
        # V = dM/dx comes to the same on a member whichever way it runs.
        beam = ", that is, upward on its left" if rightward(sheared) else ""
        sentences.append(f"Shear is positive when it turns a short length clockwise{beam}.")
    if moved := members("deflection"):
        level = rightward(moved) and all(heading(structure, name)[1] == 0 for name in moved)
        side = "upward" if level else f"to your left as you walk {going(moved)}"
        sentences.append(f"Deflection is positive {side}.")
    return sentences


def _idealisations(calls: list[Call], structure: Structure, stiffness_drawn: bool) -> list[str]:
    """What textbooks settle in different ways. A figure with stiffnesses names rigid members."""
    beams = [each for each in structure.members.values() if not each.truss]
    names = {call.name for call in calls}
    sentences = []
    if "dki" in names and beams:
        sentences.append(
            "Count every rotation that is free to occur, at pins, rollers and hinges too."
        )
    if structure.spatial or names & {*APPROXIMATIONS}:
        return sentences
    level = all(heading(structure, name)[1] == 0 for name in structure.members)
    rigid = [each for each in beams if each.EA is None]
    unsaid = not (level or stiffness_drawn) and _depends_on_stiffness(calls, structure)
    if rigid and ("dki" in names or unsaid):
        which = "members that bend" if len(rigid) < len(structure.members) else "the members"
        which = which if len(rigid) == len(beams) else "members that bend and have no $EA$"
        sentences.append(f"Neglect the changes of length that axial forces cause in {which}.")
    return sentences


def _depends_on_stiffness(calls: list[Call], structure: Structure) -> bool:
    kinds = {KINDS.get(call.name) for call in calls if call.name not in ("dsi", "FEM", "DF")}
    if kinds & {*MOVEMENTS}:
        return True
    return bool(kinds) and bool(Analysis(structure).value(Quantity("dsi"))[0] > 0)


def _far_ends(question: Question) -> list[str]:
    """Names the parts where a question asks both ways."""
    ways: dict[bool, dict[str, None]] = {}
    for part in question.parts:
        for call in (call for formula in part.formulas for call in formula.calls):
            if call.name in ("FEM", "DF"):
                modified = dict(call.options).get("modified") is True
                ways.setdefault(modified, {})[part.id] = None
    if len(ways) == 1:
        return [f"For fixed-end moments and distribution factors, {_FAR_ENDS[next(iter(ways))]}."]
    return [f"In {listing(list(parts))}, {_FAR_ENDS[way]}." for way, parts in ways.items()]
