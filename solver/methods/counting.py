"""Counts the degrees of static and kinematic indeterminacy, in the plane and in space."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from solver.analysis import Analysis
from solver.methods.sections import Results
from solver.methods.steps import Block, Equation, Step, Table, Text
from solver.methods.writing import escape, linear_sum, listing, name, upright
from solver.model import turning_joints
from solver.quantity import Quantity
from solver.structure import Component, Structure, Support

COUNTS = ("dsi", "dki")

Row = tuple[str, int, int]
"""What is counted, how many there are, and what each adds."""

_MOVES: dict[Component, str] = {
    "x": "move along x",
    "y": "move along y",
    "z": "move along z",
    "rx": "turn about x",
    "ry": "turn about y",
    "rz": "turn about z",
}


def counting_steps(structure: Structure, asked: Iterable[Quantity]) -> tuple[list[Step], Results]:
    steps = []
    results: Results = {}
    for quantity in asked:
        if str(quantity) in results:
            continue
        if quantity.name == "dsi":
            title, (blocks, count) = "Static indeterminacy", static_count(structure)
        elif quantity.arguments:
            title = f"Freedom of joint {escape(str(quantity.arguments[0]))}"
            blocks, count = _joint_count(structure, quantity)
        else:
            title, (blocks, count) = "Kinematic indeterminacy", _kinematic_count(structure)
        steps.append(Step(title, tuple(blocks)))
        results[str(quantity)] = count
    return steps, results


def static_count(structure: Structure) -> tuple[list[Block], int]:
    """Unknown forces less equations of equilibrium."""
    shifts, freedoms = _freedoms(structure)
    bars = sum(member.truss for member in structure.members.values())
    reactions = sum(len({*each.fix, *each.springs}) for each in structure.supports.values())
    rigid = len(turning_joints(structure))
    rows = [
        ("Members that bend", len(structure.members) - bars, freedoms),
        ("Bars", bars, 1),
        ("Reactions", reactions, 1),
        *((what, count, -each) for what, count, each in _hinges(structure)),
        ("Equations at rigid joints", rigid, -freedoms),
        ("Equations at pin joints", len(structure.nodes) - rigid, -shifts),
    ]
    said = "Count the unknown forces, and take away the equations of equilibrium of the joints."
    blocks: list[Block] = [Text(said), _table(rows)]
    degree = _solved(structure, Quantity("dsi"))
    if loose := degree - _sum(rows):
        said = (
            f"The structure can move in {loose} way{'s' * (loose > 1)} without straining, so as "
            "many of the equations hold no force of their own, and are added back."
        )
        blocks.append(Text(said))
    return [*blocks, _total(upright("dsi"), [*rows, ("", loose, 1)])], degree


def _kinematic_count(structure: Structure) -> tuple[list[Block], int]:
    shifts, freedoms = _freedoms(structure)
    rigid = len(turning_joints(structure))
    inextensible = sum(member.EA is None for member in structure.members.values())
    rows = [
        ("Rigid joints", rigid, freedoms),
        ("Pin joints", len(structure.nodes) - rigid, shifts),
        *_hinges(structure),
        ("Restraints at supports", sum(len(set(s.fix)) for s in structure.supports.values()), -1),
        ("Members that keep their length", inextensible, -1),
    ]
    said = "Count the movements of the joints, and take away those that are prevented."
    if any(count for _, count, _ in _hinges(structure)):
        said += " A hinged end of a member turns by itself."
    blocks: list[Block] = [Text(said), _table(rows)]
    degree = _solved(structure, Quantity("dki"))
    if repeated := degree - _sum(rows):
        said = (
            f"Of the conditions on length, {repeated} only repeat{'s' * (repeated == 1)} what the "
            "supports and the other members already impose, and must be added back."
        )
        blocks.append(Text(said))
    return [*blocks, _total(upright("dki"), [*rows, ("", repeated, 1)])], degree


def _joint_count(structure: Structure, asked: Quantity) -> tuple[list[Block], int]:
    node = str(asked.arguments[0])
    support = structure.supports.get(node, Support())
    components: list[Component] = list(_MOVES) if structure.spatial else ["x", "y", "rz"]
    components = components[: _freedoms(structure)[node in turning_joints(structure)]]
    degree = _solved(structure, asked)
    rows = []
    for component in components:
        held = replace(support, fix=(*support.fix, component))
        if component in support.fix:
            verdict = "no: the support holds it"
        elif degree > _solved(
            replace(structure, supports={**structure.supports, node: held}), asked
        ):
            verdict = "yes"
        else:
            verdict = "no: members that keep their length hold it"
        rows.append((_MOVES[component], verdict))
    blocks: list[Block] = [Table((f"Can {escape(node)}", "Answer"), tuple(rows))]
    if len(free := [move for move, verdict in rows if verdict == "yes"]) > degree:
        said = f"It can {listing(free)}, but not independently: members that keep their length tie"
        blocks.append(Text(f"{said} its movements together."))
    return [*blocks, Equation(f"{upright('dki')}({name(node)}) = {degree}")], degree


def _freedoms(structure: Structure) -> tuple[int, int]:
    """Of a pin joint, and of a rigid one."""
    return (3, 6) if structure.spatial else (2, 3)


def _hinges(structure: Structure) -> list[Row]:
    """The moments released. In space a member between two ball joints has one torque to lose."""
    hinged = [len(set(member.hinges)) for member in structure.members.values() if not member.truss]
    if not structure.spatial:
        return [("Hinged ends", sum(hinged), 1)]
    return [
        ("Members with one ball joint", hinged.count(1), 3),
        ("Members with two ball joints", hinged.count(2), 5),
    ]


def _solved(structure: Structure, quantity: Quantity) -> int:
    """Whether conditions are independent is a matter of geometry, which no count can settle."""
    analysis = Analysis(structure)
    (value,) = analysis.value(quantity)
    if fault := analysis.fault(0):
        raise fault
    return round(float(value))


def _sum(rows: Sequence[Row]) -> int:
    return sum(count * each for _, count, each in rows)


def _table(rows: Sequence[Row]) -> Table:
    shown = [(what, str(n), f"${each}$", f"${n * each}$") for what, n, each in rows if n]
    return Table(("", "Number", "Each", "Total"), tuple(shown))


def _total(symbol: str, rows: Sequence[Row]) -> Equation:
    return Equation(
        f"{symbol} = {linear_sum((n * each, '') for _, n, each in rows)} = {_sum(rows)}"
    )
