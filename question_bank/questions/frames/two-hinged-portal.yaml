format: 1
title: Two-hinged portal
topics: [frame, force method, diagrams]
parameters:
  h: {from: 3, to: 6, step: 0.5}
  L: {from: 6, to: 12, step: 1}
  w: {from: 10, to: 36, step: 1}
  k: {choices: [1.5, 2, 3]}
structure:
  nodes: {A: [0, 0], B: [0, h], C: [L, h], D: [L, 0]}
  members:
    AB: {from: A, to: B, EI: EI}
    BC: {from: B, to: C, EI: k*EI}
    CD: {from: C, to: D, EI: EI}
  supports: {A: pin, D: pin}
  loads:
    - {member: BC, wy: -w}
text: Analyse the portal by the force method, with the horizontal reaction at D as the redundant.
method: force
redundants: [Rx(D)]
parts:
  - {id: HD, ask: Horizontal reaction at D, answer: Rx(D), marks: 6}
  - {id: moment, kind: diagram, ask: Bending moment diagram, answer: M, follows: [HD], marks: 4}
examples:
  - parameters: {h: 4, L: 8, w: 20, k: 2}
    expected: {HD: -16, moment.3: -64, moment.4: 96}
