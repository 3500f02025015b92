format: 1
title: Three bars meeting at a joint
topics: [truss, stiffness method]
parameters:
  b: {from: 2, to: 6, step: 0.5}
  h: {from: 3, to: 6, step: 0.5}
  P: {from: 20, to: 120, step: 2}
structure:
  nodes: {A: [0, 0], B: [-b, -h], C: [-b, h], D: [b, -h]}
  members:
    AB: {from: A, to: B, type: truss, EA: EA}
    AC: {from: A, to: C, type: truss, EA: EA}
    AD: {from: A, to: D, type: truss, EA: EA}
  supports: {B: pin, C: pin, D: pin}
  loads:
    - {node: A, fx: -P}
text: >
  Three pin-ended bars hold joint A against a horizontal load of {{P}} kN. Analyse the truss by the
  stiffness method.
method: stiffness
parts:
  - {id: uA, ask: Horizontal displacement of A, answer: ux(A), marks: 3}
  - {id: vA, ask: Vertical displacement of A, answer: uy(A), marks: 3}
  - {id: NAB, ask: Force in bar AB, answer: N(AB), follows: [uA, vA], marks: 2}
  - {id: NAD, ask: Force in bar AD, answer: N(AD), follows: [uA, vA], marks: 2}
examples:
  - parameters: {b: 3, h: 4, P: 48}
    expected: {uA: -250, vA: -62.5, NAB: -40, NAD: 20}
