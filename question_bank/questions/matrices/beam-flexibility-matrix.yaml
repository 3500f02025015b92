format: 1
title: Flexibility matrix of a twice-propped cantilever
topics: [flexibility matrix, force method, continuous beam]
parameters:
  L1: {from: 3, to: 6, step: 0.5}
  L2: {from: 3, to: 6, step: 0.5}
  k: {choices: [1, 1.5, 2]}
  w: {from: 10, to: 40, step: 2}
structure:
  nodes: {A: [0, 0], B: [L1, 0], C: [L1 + L2, 0]}
  members:
    AB: {from: A, to: B, EI: k*EI}
    BC: {from: B, to: C, EI: EI}
  supports: {A: fixed, B: roller, C: roller}
  loads:
    - {member: AB, wy: -w}
    - {member: BC, wy: -w}
text: >
  Analyse the beam by the flexibility method, with the reactions at B and C as the redundants. Keep
  five figures in your working, since the two equations are nearly alike.
method: force
redundants: [Ry(B), Ry(C)]
parts:
  - id: F
    kind: matrix
    ask: Flexibility matrix of the released structure, in the coordinates shown
    answer: F(Ry(B), Ry(C))
    marks: 4
  - {id: RB, ask: Vertical reaction at B, answer: Ry(B), follows: [F], marks: 2}
  - {id: RC, ask: Vertical reaction at C, answer: Ry(C), follows: [F], marks: 2}
  - {id: MA, ask: Bending moment at A, answer: 'M(AB, 0)', follows: [RB, RC], marks: 2}
examples:
  - parameters: {L1: 4, L2: 4, k: 1, w: 28}
    expected: {F.1.1: 21.333, F.1.2: 53.333, F.2.2: 170.67, RB: 128, RC: 44, MA: -32}
