format: 1
title: Deflection of a wall truss
topics: [deflection, virtual work, truss]
parameters:
  a: {from: 2, to: 4, step: 0.5}
  h: {from: 2, to: 4, step: 0.5}
  P: {from: 20, to: 60, step: 5}
  Q: {from: 20, to: 60, step: 10}
  EA: {from: 200000, to: 400000, step: 50000}
structure:
  nodes: {A: [0, h], B: [a, h], C: [2 * a, h], D: [0, 0], E: [a, 0]}
  members:
    AB: {from: A, to: B, type: truss, EA: EA}
    BC: {from: B, to: C, type: truss, EA: EA}
    DE: {from: D, to: E, type: truss, EA: EA}
    BE: {from: B, to: E, type: truss, EA: EA}
    BD: {from: B, to: D, type: truss, EA: EA}
    CE: {from: C, to: E, type: truss, EA: EA}
  supports: {A: pin, D: pin}
  loads:
    - {node: B, fy: -Q}
    - {node: C, fy: -P}
text: The pin-jointed truss stands out from a wall. Find the movement of its tip C by virtual work.
method: virtual-work
parts:
  - {id: NAB, ask: Force in bar AB, answer: N(AB)}
  - {id: NBD, ask: Force in bar BD, answer: N(BD)}
  - id: vC
    ask: Vertical displacement of C
    answer: uy(C)
    unit: mm
    follows: [NAB, NBD]
    marks: 5
  - {id: uC, ask: Horizontal displacement of C, answer: ux(C), unit: mm, follows: [NAB], marks: 3}
examples:
  - parameters: {a: 4, h: 3, P: 30, Q: 60, EA: 300000}
    expected: {NAB: 160, NBD: -150, vC: -12.967, uC: 2.6667}
