"""Counts the degrees of static and kinematic indeterminacy, in the plane and in space."""

from collections.abc import Iterable, Sequence

from solver.analysis import Analysis
from solver.indeterminacy import free_components, skeleton_of
from solver.methods.free_bodies.sections import Results
from solver.methods.steps import Block, Equation, Step, Table, Text
from solver.methods.writing import escape, linear_sum, name, upright
from solver.model import turning_joints
from solver.quantity import Quantity
from solver.structure import Component, Structure, Support

COUNTS = ("dsi", "dki")

Row = tuple[str, int, int]
"""What is counted, how many there are, and what each adds."""

_LENGTHS_HOLD = "members that keep their length hold"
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
    degree = _solved(structure, Quantity("dsi"))
    return [Text(said), _table(rows), _total(upright("dsi"), rows)], degree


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
    degree, rows = _solved(structure, asked), []
    for component, free in free_components(skeleton_of(structure), node).items():
        holder = "the support holds" if component in support.fix else _LENGTHS_HOLD
        rows.append((_MOVES[component], "yes" if free else f"no: {holder} it"))
    blocks: list[Block] = [Text("The axes are those of the support.")] * bool(support.angle[0])
    blocks.append(Table((f"Can {escape(node)}", "Answer"), tuple(rows)))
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
