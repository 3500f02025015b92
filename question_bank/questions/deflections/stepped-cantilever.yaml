format: 1
title: Deflection of a stepped cantilever
topics: [deflection, virtual work]
parameters:
  a: {from: 1.5, to: 3, step: 0.5}
  b: {from: 1, to: 2.5, step: 0.5}
  w: {from: 4, to: 16, step: 2}
  P: {from: 8, to: 30, step: 2}
  EI: {from: 15000, to: 40000, step: 5000}
require: [abs(uy(C)) < (a + b) / 150]
structure:
  nodes: {A: [0, 0], B: [a, 0], C: [a + b, 0]}
  members:
    AB: {from: A, to: B, EI: 2*EI}
    BC: {from: B, to: C, EI: EI}
  supports: {A: fixed}
  loads:
    - {member: AB, wy: -w}
    - {node: C, fy: -P}
text: >
  Plates double the stiffness of the cantilever between A and B. Find its movements by virtual work.
method: virtual-work
parts:
  - {id: vC, ask: Vertical displacement of C, answer: uy(C), unit: mm, marks: 4}
  - {id: thetaC, ask: Rotation at C, answer: rz(C), unit: mrad, marks: 4}
  - id: vB
    kind: choice
    ask: Which is nearest to the vertical displacement of B?
    options: [uy(B), 2 * uy(B), 1.5 * uy(B), 0.5 * uy(B)]
    answer: uy(B)
    unit: mm
    marks: 2
examples:
  - parameters: {a: 2, b: 2, w: 12, P: 18, EI: 20000}
    expected: {vC: -12.2, thetaC: -4.9}
