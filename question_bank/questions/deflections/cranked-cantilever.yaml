format: 1
title: Movements of a cranked cantilever
topics: [deflection, virtual work, determinate frame]
parameters:
  h: {from: 3, to: 5, step: 0.5}
  L: {from: 2, to: 4, step: 0.5}
  w: {from: 2, to: 10, step: 1}
  H: {from: 4, to: 20, step: 2}
  k: {choices: [1.5, 2, 3]}
structure:
  nodes: {A: [0, 0], B: [0, h], C: [L, h]}
  members:
    AB: {from: A, to: B, EI: k*EI}
    BC: {from: B, to: C, EI: EI}
  supports: {A: fixed}
  loads:
    - {member: BC, wy: -w}
    - {node: B, fx: H}
text: >
  A canopy frame is fixed at A and free at C. Find the movements of C by virtual work, allowing for
  bending only.
method: virtual-work
parts:
  - {id: uC, ask: Horizontal displacement of C, answer: ux(C), marks: 3}
  - {id: vC, ask: Vertical displacement of C, answer: uy(C), marks: 4}
  - {id: thetaC, ask: Rotation at C, answer: rz(C), marks: 3}
examples:
  - parameters: {h: 4, L: 3, w: 4, H: 6, k: 2}
    expected: {uC: 136, vC: -220.5, thetaC: -78}
