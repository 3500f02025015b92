format: 1
title: Continuous beam with an overhang
topics: [continuous beam, force method]
parameters:
  L1: {from: 2, to: 6, step: 0.5}
  L2: {from: 2, to: 6, step: 0.5}
  c: {from: 1, to: 2.5, step: 0.5}
  w: {from: 6, to: 24, step: 1}
structure:
  nodes: {A: [0, 0], B: [L1, 0], C: [L1 + L2, 0], D: [L1 + L2 + c, 0]}
  members:
    AB: {from: A, to: B, EI: EI}
    BC: {from: B, to: C, EI: EI}
    CD: {from: C, to: D, EI: EI}
  supports: {A: pin, B: roller, C: roller}
  loads:
    - {member: BC, wy: -w}
    - {member: CD, wy: -w}
text: >
  The beam carries {{w}} kN/m from B to its free end D. Take the reaction at B as the redundant, and
  find the reactions by the force method.
method: force
redundants: [Ry(B)]
parts:
  - {id: RB, ask: Vertical reaction at B, answer: Ry(B), marks: 6}
  - {id: RA, ask: Vertical reaction at A, answer: Ry(A), follows: [RB], marks: 2}
  - {id: RC, ask: Vertical reaction at C, answer: Ry(C), follows: [RB], marks: 2}
examples:
  - parameters: {L1: 2, L2: 2, c: 2, w: 8}
    expected: {RA: 1, RB: -2, RC: 33}
