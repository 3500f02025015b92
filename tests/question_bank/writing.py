"""Question files for tests, written from a base with some keys changed."""

import json

from question_bank.loading import parse

SIMPLE_BEAM = {
    "nodes": {"A": [0, 0], "B": ["L", 0]},
    "members": {"AB": {"from": "A", "to": "B", "EI": "EI"}},
    "supports": {"A": "pin", "B": "roller"},
    "loads": [{"member": "AB", "wy": "-w"}],
}
PROPPED = SIMPLE_BEAM | {"supports": {"A": "fixed", "B": "roller"}}
TWO_SPANS = {
    "nodes": {"A": [0, 0], "B": ["L", 0], "C": ["2*L", 0]},
    "members": {
        "AB": {"from": "A", "to": "B", "EI": "EI"},
        "BC": {"from": "B", "to": "C", "EI": "EI"},
    },
    "supports": {"A": "fixed", "B": "roller", "C": "fixed"},
    "loads": [{"member": "AB", "wy": "-w"}],
}
PARAMETERS = {"L": {"from": 4, "to": 10, "step": 0.5}, "w": {"from": 5, "to": 40}}


def part(answer, id="a", **keys):
    return {"id": id, "ask": "Find it", "answer": answer, **keys}


def source(*parts, **keys):
    base = {"format": 1, "title": "Beam", "text": "A beam.", "parameters": PARAMETERS}
    return json.dumps(base | {"structure": SIMPLE_BEAM, "parts": list(parts)} | keys, indent=1)


def question(*parts, **keys):
    return parse(source(*parts, **keys), "beam.yaml")
