"""Structures and quantities for tests, written as a question file writes them.

A number may be an array over variants. The symbols EI and EA count as one.
"""

import ast

import numpy as np

from solver.analysis import Analysis
from solver.quantity import Quantity
from solver.structure import (
    DistributedLoad,
    Member,
    Misfit,
    Node,
    NodeLoad,
    PointLoad,
    Structure,
    Support,
    Temperature,
    values,
)

PLANE_SUPPORTS = {"fixed": ("x", "y", "rz"), "pin": ("x", "y"), "roller": ("y",)}
SPACE_SUPPORTS = {
    "fixed": ("x", "y", "z", "rx", "ry", "rz"),
    "pin": ("x", "y", "z"),
    "roller": ("y",),
}


def build(spec):
    """The `structure` block of a question, as a dict, to a `Structure`."""
    nodes = {name: Node(*map(values, place)) for name, place in spec["nodes"].items()}
    named = SPACE_SUPPORTS if any(n.z is not None for n in nodes.values()) else PLANE_SUPPORTS
    return Structure(
        nodes,
        {name: _member(member) for name, member in spec["members"].items()},
        {node: _support(support, named) for node, support in spec.get("supports", {}).items()},
        tuple(map(_load, spec.get("loads", ()))),
        tuple(spec.get("path", ())),
        spec.get("panels", False),
    )


def quantity(text, **arrays):
    """`quantity("M(AB, 2)")`, or `quantity("M(AB, x)", x=array)`."""

    def read(node):
        if isinstance(node, ast.Call):
            options = {keyword.arg: read(keyword.value) for keyword in node.keywords}
            return Quantity(node.func.id, tuple(map(read, node.args)), options)
        if isinstance(node, ast.List):
            return tuple(map(read, node.elts))
        if isinstance(node, ast.Name):
            known = {"true": True, "false": False} | {k: values(v) for k, v in arrays.items()}
            return known.get(node.id, node.id)
        return values(ast.literal_eval(node))

    return read(ast.parse(text, mode="eval").body)


def analyse(spec, imposed=None):
    """`imposed` maps a quantity's text to its value."""
    pairs = [(quantity(text), values(value)) for text, value in (imposed or {}).items()]
    return Analysis(build(spec), pairs)


def ask(subject, text, **arrays):
    """One quantity of a single structure (a spec or an `Analysis`); raises its fault, if any."""
    analysis = subject if isinstance(subject, Analysis) else analyse(subject)
    (value,) = analysis.value(quantity(text, **arrays))
    if np.isnan(value).any():
        raise analysis.fault(0)
    return value


def _stiffness(given):
    if isinstance(given, str):
        return values(float(given.rpartition("*")[0] or 1))
    return None if given is None else values(given)


def _member(spec):
    return Member(
        spec["from"],
        spec["to"],
        _stiffness(spec.get("EI")),
        _stiffness(spec.get("EA")),
        spec.get("type") == "truss",
        tuple(spec.get("hinges", ())),
    )


def _support(spec, named):
    if isinstance(spec, str):
        return Support(named[spec])
    return Support(
        tuple(spec.get("fix", ())),
        values(spec.get("angle", 0)),
        {key: values(value) for key, value in spec.get("springs", {}).items()},
        {key: values(value) for key, value in spec.get("move", {}).items()},
    )


def _load(spec):
    forces = [values(spec.get(key, 0)) for key in ("fx", "fy", "mz")]
    if "node" in spec:
        return NodeLoad(spec["node"], *forces)
    if "at" in spec:
        return PointLoad(spec["member"], values(spec["at"]), *forces)
    if "temperature" in spec:
        return Temperature(spec["member"], values(spec["temperature"]), values(spec["alpha"]))
    if "misfit" in spec:
        return Misfit(spec["member"], values(spec["misfit"]))
    wx, wy = (_intensities(spec.get(key, 0)) for key in ("wx", "wy"))
    start, end = (values(spec[key]) if key in spec else None for key in ("start", "end"))
    return DistributedLoad(spec["member"], wx, wy, start, end, spec.get("axes", "global"))


def _intensities(given):
    return tuple(map(values, given if isinstance(given, list) else [given, given]))
