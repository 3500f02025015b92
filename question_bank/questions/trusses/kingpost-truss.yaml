format: 1
title: Kingpost roof truss
topics: [truss, statics, method of joints]
parameters:
  a: {from: 3, to: 6, step: 0.5}
  h: {from: 2.4, to: 4, step: 0.2}
  P: {from: 8, to: 24, step: 2}
  Q: {from: 10, to: 30, step: 2}
  W: {from: 4, to: 16, step: 2}
require: [h <= a, h >= a / 2]
structure:
  nodes: {A: [0, 0], B: [a, 0], C: [2 * a, 0], D: [a / 2, h / 2], E: [a, h], F: [1.5 * a, h / 2]}
  members:
    AB: {from: A, to: B, type: truss}
    BC: {from: B, to: C, type: truss}
    AD: {from: A, to: D, type: truss}
    DE: {from: D, to: E, type: truss}
    EF: {from: E, to: F, type: truss}
    CF: {from: C, to: F, type: truss}
    BD: {from: B, to: D, type: truss}
    BE: {from: B, to: E, type: truss}
    BF: {from: B, to: F, type: truss}
  supports: {A: pin, C: roller}
  loads:
    - {node: D, fy: -P}
    - {node: E, fy: -Q}
    - {node: B, fy: -W}
text: >
  D and F are the midpoints of the rafters of this pin-jointed truss. Find the bar forces by
  statics, joint by joint.
method: statics
solution: |
  A rafter is {{hypot(a, h)}} m long, so at joint A:

  - Vertical forces: $N_{AD}$ = −{{RA}} × {{hypot(a, h)}} / {{h}} = {{NAD}} kN
  - Horizontal forces: $N_{AB}$ = {{-NAD}} × {{a}} / {{hypot(a, h)}} = {{NAB}} kN

  Joint F has no load and two of its three bars are in line, so the third, BF, carries nothing.
  Vertical forces at B then give $N_{BE}$ = {{W}} + {{-NBD}} × {{h}} / {{hypot(a, h)}} = {{NBE}} kN.
parts:
  - {id: RA, ask: Vertical reaction at A, answer: Ry(A), marks: 2}
  - {id: NAD, ask: Force in bar AD, answer: '-RA * hypot(a, h) / h', positive: tension, marks: 2}
  - {id: NAB, ask: Force in bar AB, answer: '-NAD * a / hypot(a, h)', positive: tension}
  - {id: NBD, ask: Force in bar BD, answer: N(BD), marks: 2}
  - id: NBE
    ask: Force in the kingpost BE
    answer: W - NBD * h / hypot(a, h)
    positive: tension
    marks: 2
  - id: idle
    kind: choice
    ask: Which bar carries no force?
    options: [Bar BF, Bar EF, Bar BC, Bar DE]
    answer: A
examples:
  - parameters: {a: 4, h: 3, P: 12, Q: 18, W: 6}
    expected: {RA: 21, NAD: -35, NAB: 28, NBD: -10, NBE: 12}
