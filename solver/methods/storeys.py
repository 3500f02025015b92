"""What the approximate methods share: a building frame's forces, written out joint by joint."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from solver import approximate
from solver.approximate import Estimate, Joint
from solver.methods.answers import answer_steps
from solver.methods.deformation.integrals import mean_axial
from solver.methods.free_bodies import deduction_steps
from solver.methods.free_bodies.cuts import ends, single_cuts
from solver.methods.free_bodies.deduction import Deduction
from solver.methods.free_bodies.forces import Forces, Unknown, needs, reactions, unknown_symbol
from solver.methods.free_bodies.free_body import Loading, load_case, unloaded
from solver.methods.free_bodies.sections import member_steps
from solver.methods.polynomials import total
from solver.methods.soundness import require_sound
from solver.methods.steps import Block, Equation, Step, Table, Task, Text, Working
from solver.methods.writing import (
    Writer,
    cell,
    escape,
    factor,
    linear_sum,
    listing,
    number,
    worked_sum,
)
from solver.quantity import Quantity
from solver.signatures import REACTIONS, quantities_in
from solver.sparse import first
from solver.structure import DistributedLoad, Load, NodeLoad, PointLoad, Structure, values


@dataclass(frozen=True, eq=False)
class Storeys:
    """One approximate method's view of a frame."""

    method: str
    task: Task
    writer: Writer
    estimate: Estimate
    forces: Forces

    @classmethod
    def of(cls, method: str, structure: Structure, task: Task) -> "Storeys":
        require_sound(structure, task.asked)
        estimate = approximate.METHODS[method](structure)
        for fault in approximate.load_faults(estimate):
            raise fault.explain()
        loading = load_case(structure, list(_loads_along(structure, estimate.direction)))
        return cls(
            method, task, Writer(structure, task.notation), estimate, _forces(estimate, loading)
        )

    @property
    def downward(self) -> range:
        """The storeys, from the roof down."""
        return range(len(self.estimate.grid.columns) - 1, -1, -1)

    @property
    def joints(self) -> list[Joint]:
        return [j for s in self.downward for j in approximate.joints(self.estimate.grid, s)]

    @property
    def columns(self) -> list[str]:
        return [joint.below for joint in self.joints]

    @property
    def girders(self) -> list[str]:
        return [joint.right for joint in self.joints if joint.right]

    def storey_name(self, storey: int) -> str:
        return f"Storey {storey + 1} ({listing(self.estimate.grid.columns[storey].values())})"

    def far_end(self, member: str, node: str) -> str:
        own = self.writer.structure.members[member]
        return own.end if node == own.start else own.start

    def moment(self, member: str, node: str) -> float:
        """In the notation's sense."""
        return self.writer.turn * self.forces[Unknown("M", member, node)]

    def moment_symbol(self, member: str, node: str) -> str:
        return self.writer.symbol(Quantity("Mend", (member, node)))

    def shear(self, member: str) -> float:
        """Of a member that has no load across it."""
        return self.forces.value(Quantity("V", (member,)))

    def shear_symbol(self, member: str) -> str:
        start = self.writer.structure.members[member].start
        return unknown_symbol(self.writer, self.forces.loading, Unknown("V", member, start))

    def moments_from_shear(self, member: str, node: str, lever: float, both: bool) -> Equation:
        """The shear times its lever from the point of inflection; `both` ends may share it."""
        symbol = self.moment_symbol(member, node)
        if both:
            symbol += f" = {self.moment_symbol(member, self.far_end(member, node))}"
        product = rf"{number(self.writer.turn * self.shear(member))} \times {number(lever)}"
        return Equation(
            f"{symbol} = {product} = {self.writer.amount(self.moment(member, node), 'moment')}"
        )

    def joint_balance(self, joint: Joint, member: str) -> list[Equation]:
        """One end moment at a joint from the others there."""
        others = [
            m for m in (joint.below, joint.above, joint.left, joint.right) if m and m != member
        ]
        symbols = linear_sum((-1, self.moment_symbol(other, joint.node)) for other in others)
        symbol = self.moment_symbol(member, joint.node)
        value = self.writer.amount(self.moment(member, joint.node), "moment")
        if len(others) == 1:
            return [Equation(f"{symbol} = {symbols} = {value}")]
        terms = [(-self.moment(other, joint.node), "") for other in others]
        return [Equation(f"{symbol} = {symbols}"), *worked_sum(r"\quad", terms, value)]

    def shear_from_moments(self, member: str) -> Equation:
        own = self.writer.structure.members[member]
        length = self.forces.loading.members[member].length
        added = f"{number(self.moment(member, own.start))} + {factor(self.moment(member, own.end))}"
        value = self.writer.amount(self.shear(member), "force")
        via = rf"{'-' * self.writer.notation.clockwise}\frac{{{added}}}{{{number(length)}}}"
        return Equation(f"{self.shear_symbol(member)} = {via} = {value}")

    def at_ends(self, kind: str, members: Sequence[str]) -> list[Unknown]:
        """One kind of force at both ends of each member, in the order of the members."""
        found = [
            u for u in _end_forces(self.writer.structure) if u.kind == kind and u.owner in members
        ]
        return sorted(found, key=lambda unknown: members.index(unknown.owner))

    def by_joints(self, known: Iterable[Unknown], wanted: Iterable[Unknown]) -> list[Block]:
        """Forces from the equilibrium of the joints, taken in the order given."""
        structure, loading = self.writer.structure, self.forces.loading
        cuts = [
            cut
            for cut in single_cuts(structure)
            if cut.joints or any(loading.members[member].stretching for member in cut.members)
        ]
        deduction = Deduction(loading, {u: self.forces[u] for u in known}, cuts=cuts)
        inferences = [inference for unknown in wanted for inference in deduction.find([unknown])]
        return [
            *deduction_steps.resultants(self.writer, loading, inferences),
            *deduction_steps.equations(self.writer, deduction, inferences),
        ]

    def assumptions(self, loads: str, *said: str) -> Step:
        signs = (
            f"End moments act on the member, {self.writer.sense} positive. A shear $V$ is positive "
            "when it turns its member clockwise, an axial force $N$ in tension."
        )
        opening = f"Only the {loads} loads count. These assumptions make the frame determinate."
        return Step("Assumptions", tuple(map(Text, (opening, *said, signs))))

    def inflection(self) -> str:
        """Where moments vanish under horizontal load."""
        said = "The moment is zero at mid-span of every girder and at mid-height of every column"
        pinned = ", except that in the lowest storey it is zero at the pinned base"
        return f"{said}{pinned * self.estimate.grid.pinned}."

    def conclude(self, title: str, steps: Sequence[Step]) -> Working:
        """With the table of all forces, and whatever is asked of this method."""
        asked = [quantity for quantity in self.task.asked if quantity.name == self.method]
        inner = [quantities_in(quantity)[0] for quantity in asked]
        more, found = member_steps(self.writer, self.forces, inner)
        found |= {str(q): self.forces.value(q) for q in inner if q.name in (*REACTIONS, "Mend")}
        results = {str(quantity): found[str(q)] for quantity, q in zip(asked, inner, strict=True)}
        supports = [quantity for quantity in inner if quantity.name in REACTIONS]
        last = answer_steps(self.writer, asked, results)
        return Working(
            title, (*steps, self._summary(), *self._reactions(supports), *more, *last), results
        )

    def _reactions(self, asked: Sequence[Quantity]) -> list[Step]:
        structure = self.writer.structure
        wanted = [unknown for quantity in asked for unknown in needs(structure, quantity)]
        blocks = self.by_joints(_end_forces(structure), wanted)
        blocks += deduction_steps.components(self.writer, self.forces, asked)
        return [Step("Reactions", tuple(blocks))] if blocks else []

    def _summary(self) -> Step:
        rows = [
            (
                escape(u.owner),
                escape(u.place),
                cell(self.moment(u.owner, u.place)),
                *(cell(self.forces[Unknown(kind, u.owner, u.place)]) for kind in ("V", "N")),
            )
            for u in self.at_ends("M", self.columns + self.girders)
        ]
        force, moment = escape(self.writer.notation.force), escape(self.writer.notation.moment)
        header = ("Member", "End", f"$M$ ({moment})", f"$V$ ({force})", f"$N$ ({force})")
        return Step("All the end forces", (Table(header, tuple(rows)),))


def _end_forces(structure: Structure) -> list[Unknown]:
    return [
        Unknown(kind, member, node) for member, node in ends(structure) for kind in ("N", "V", "M")
    ]


def _forces(estimate: Estimate, loading: Loading) -> Forces:
    """Every end force and reaction, from the estimate's end moments and mean axial forces."""
    structure = loading.structure
    force_noise, moment_noise = first(estimate.force_noise), first(estimate.moment_noise)
    given = {
        Unknown("M", *end): first(moment) * (abs(first(moment)) > moment_noise)
        for end, moment in estimate.moments.items()
    }
    for member, tension in estimate.tensions.items():
        from_loads = mean_axial(Forces(loading, {}), member, 0.0, loading.members[member].length)
        mean = first(tension) * (abs(first(tension)) > force_noise)
        given[Unknown("N", member, structure.members[member].start)] = total([mean, -from_loads])
    # Under gravity load the floors are not in horizontal equilibrium, so their joints are left out.
    cuts = [cut for cut in single_cuts(structure) if cut.joints <= set(structure.supports)]
    deduction = Deduction(loading, given, cuts=cuts)
    unknowns = _end_forces(structure) + reactions(structure)
    deduction.find(unknowns)
    return Forces(loading, {u: deduction.known.get(deduction.alias(u), 0.0) for u in unknowns})


def _loads_along(structure: Structure, direction: str) -> Iterator[Load]:
    """The part of each force that acts along x, or along y."""
    zero = values(0)
    for load in structure.loads:
        if isinstance(load, NodeLoad | PointLoad):
            fx, fy = (load.fx, zero) if direction == "x" else (zero, load.fy)
            yield replace(load, fx=fx, fy=fy, mz=zero)
        elif isinstance(load, DistributedLoad):
            turned = load.axes == "local" and abs(unloaded(structure, load.member).along[1]) > 0.5
            if (direction == "x") != turned:
                yield replace(load, wy=(zero, zero))
            else:
                yield replace(load, wx=(zero, zero))
