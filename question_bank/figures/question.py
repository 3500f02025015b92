"""The figure of a question: all that is given, and nothing that is solved."""

from question_bank.figures import dimensions, members
from question_bank.figures.coordinates import draw_coordinates, draw_sections
from question_bank.figures.description import describe_structure
from question_bank.figures.distributed import loaded_stretch
from question_bank.figures.figure import Extras, Figure
from question_bank.figures.loads import draw_loads
from question_bank.figures.measures import describe_quantity, distance_in
from question_bank.figures.moving import MovingLoads, draw_moving, draw_path
from question_bank.figures.scene import Scene, roomiest
from question_bank.figures.space_supports import draw_axes, draw_space_supports
from question_bank.figures.stiffness import show_stiffness
from question_bank.figures.supports import draw_settlements, draw_supports
from solver.methods.steps import Notation
from solver.signatures import check_quantity
from solver.structure import DistributedLoad, PointLoad, Structure
from solver.validation import check_topology, require_name

_PLAIN = Extras()


def draw_structure(structure: Structure, notation: Notation, extras: Extras = _PLAIN) -> Figure:
    """Draw a batch of one. It is not solved, so a mechanism can be drawn too."""
    check_topology(structure)
    for label, member, _ in extras.sections:
        require_name(member, structure.members, "member", f"section {label} is on")
    for coordinate in extras.coordinates:
        check_quantity(structure, coordinate)

    def draw(zoom: float) -> tuple[Scene, str]:
        scene = Scene(structure, notation, zoom)
        _draw_given(scene, extras)
        _draw_around(scene, extras)
        return scene, _describe(scene, extras)

    return roomiest(draw)


def _draw_given(scene: Scene, extras: Extras) -> None:
    members.draw_members(
        scene, links=members.rigid_links(scene.structure) if extras.stiffness else ()
    )
    members.draw_hinges(scene)
    if scene.structure.spatial:
        draw_space_supports(scene)
    else:
        draw_supports(scene)
    draw_path(scene)
    if extras.loads:
        draw_loads(scene)
        if not scene.structure.spatial:
            draw_settlements(scene)
    draw_sections(scene, extras.sections)
    draw_coordinates(scene, extras.coordinates)
    members.name_nodes(scene)
    members.name_members(scene)
    if extras.stiffness:
        show_stiffness(scene)


def _draw_around(scene: Scene, extras: Extras) -> None:
    """What stands outside the structure and its labels."""
    stations = _stations(scene, extras)
    if scene.structure.spatial:
        if extras.dimensions:
            dimensions.draw_space_dimensions(scene, stations)
        scene.sheet.letter()
        draw_axes(scene)
    elif extras.dimensions:
        stations = dimensions.dimension_slopes(scene, stations)
        scene.sheet.letter()
        dimensions.draw_dimensions(scene, stations)
    scene.sheet.letter()
    if extras.moving is not None:
        draw_moving(scene, MovingLoads.of(extras.moving))


def _stations(scene: Scene, extras: Extras) -> list[dimensions.Station]:
    """The points inside members at which something acts, starts, ends or is asked."""
    stations = [(member, distance) for _, member, distance in extras.sections]
    stations += [
        (str(each.arguments[0]), distance_in(each, scene.structure))
        for each in extras.coordinates
        if each.name in ("V", "M")
    ]
    for load in scene.structure.loads if extras.loads else ():
        if isinstance(load, PointLoad) and (load.fx[0] or load.fy[0] or load.mz[0]):
            stations.append((load.member, float(load.at[0])))
        elif isinstance(load, DistributedLoad) and any(w[0] for w in (*load.wx, *load.wy)):
            stations += [(load.member, x) for x in loaded_stretch(load, scene.lengths[load.member])]
    return [
        (member, distance)
        for member, distance in stations
        if 1e-9 * scene.lengths[member] < distance < (1 - 1e-9) * scene.lengths[member]
    ]


def _describe(scene: Scene, extras: Extras) -> str:
    sentences = list(describe_structure(scene, extras))
    for index, quantity in enumerate(extras.coordinates, start=1):
        words = describe_quantity(quantity, scene.structure, scene.measures)
        sentences.append(f"Coordinate {index} is the {words}.")
    if extras.moving is not None:
        sentences += MovingLoads.of(extras.moving).describe(scene.measures)
    return " ".join(sentences)
