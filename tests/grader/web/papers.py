"""An exam with every kind of part, whose keys have closed forms."""

from functools import cache

from question_bank.exam import parse_exam
from question_bank.loading import parse
from tests.grader import examples

EVERY_KIND = """\
format: 1
title: Beam with a point load
parameters:
  L: {from: 5, to: 9, step: 1}
  P: {from: 41.3, to: 97.3, step: 2}
structure:
  nodes: {A: [0, 0], B: [L, 0]}
  members:
    AB: {from: A, to: B, EI: EI}
  supports: {A: pin, B: roller}
  loads:
    - {member: AB, at: 2, fy: -P}
text: The beam carries {{P}} kN at 2 m from A.
method: statics
parts:
  - {id: R, ask: 'Reaction at A, $R_A$', answer: Ry(A), marks: 2}
  - {id: bm, kind: diagram, ask: Bending moment diagram, answer: M, marks: 5}
  - {id: K, kind: matrix, ask: Stiffness matrix, answer: 'K(rz(A), rz(B))', marks: 4}
  - {id: dsi, kind: choice, ask: 'How many redundants?', options: [zero, one, two], answer: A}
  - {id: why, kind: written, ask: 'Where is the shear zero?', answer: It changes sign at P.}
"""


@cache
def exam(extra="", source=EVERY_KIND, exam_id="quiz"):
    """Q1.R, Q1.bm.1 to 3, Q1.bm.s1 and s2, Q1.K.1.1 to 2.2, Q1.dsi and Q1.why."""
    text = examples.exam_source(extra, "[{id: Q1, use: ./every-kind.yaml}]", exam_id)
    return parse_exam(text, "exam.yaml", lambda use: parse(source, use))


def bearer(token):
    return {"Authorization": f"Bearer {token}"}
