format: 1
title: Deflection of a steel beam with an overhang
topics: [deflection, virtual work, US units]
units: kip-ft
parameters:
  L: {from: 18, to: 30, step: 2}
  c: {from: 5, to: 8, step: 1}
  w: {from: 1.2, to: 3, step: 0.2}
  P: {from: 2, to: 8, step: 1}
  E: {value: 29000, unit: ksi}
  I: {from: 500, to: 1200, step: 100, unit: in^4}
require: [P * c < w * L^2 / 14, 'abs(deflection(AB, L / 2)) < L / 300']
structure:
  nodes: {A: [0, 0], B: [L, 0], C: [L + c, 0]}
  members:
    AB: {from: A, to: B, EI: E * I}
    BC: {from: B, to: C, EI: E * I}
  supports: {A: pin, B: roller}
  loads:
    - {member: AB, wy: -w}
    - {node: C, fy: -P}
figure: {stiffness: false}
text: >
  The steel beam has $E$ = {{E}} ksi and $I$ = {{I}} in⁴ throughout. Find its movements by virtual
  work.
method: virtual-work
parts:
  - {id: thetaA, ask: Rotation at A, answer: rz(A), unit: mrad, marks: 3}
  - id: vMid
    ask: Deflection at the middle of AB
    answer: deflection(AB, L / 2)
    unit: in
    marks: 3
  - {id: vC, ask: Vertical displacement of C, answer: uy(C), unit: in, marks: 4}
examples:
  - parameters: {L: 24, c: 6, w: 2, P: 5, I: 800}
    expected: {thetaA: -6.4055, vMid: -0.56309, vC: 0.38076}
