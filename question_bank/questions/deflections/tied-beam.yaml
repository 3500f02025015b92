format: 1
title: Deflection of a beam hung from a rod
topics: [deflection, virtual work]
parameters:
  a: {from: 2, to: 4, step: 0.5}
  c: {from: 1, to: 2, step: 0.5}
  h: {from: 1, to: 2.5, step: 0.5}
  P: {from: 4, to: 15, step: 1}
  EI: {from: 2000, to: 8000, step: 1000}
  EA: {from: 20000, to: 60000, step: 10000}
require: [abs(uy(C)) < c / 100]
structure:
  nodes: {A: [0, 0], B: [a, 0], C: [a + c, 0], D: [a, h]}
  members:
    AB: {from: A, to: B, EI: EI}
    BC: {from: B, to: C, EI: EI}
    DB: {from: D, to: B, type: truss, EA: EA}
  supports: {A: pin, D: pin}
  loads:
    - {node: C, fy: -P}
text: >
  The beam ABC is pinned at A and hangs at B from the rod DB. Find the deflection of its tip by
  virtual work, allowing for the bending of the beam and the stretch of the rod.
method: virtual-work
solution: >
  With the force in the rod known, vertical equilibrium gives
  $R_A$ = {{P}} − {{NDB}} = {{RA}} kN.
parts:
  - {id: NDB, ask: Force in the rod, answer: N(DB), marks: 2}
  - {id: RA, ask: Vertical reaction at A, answer: P - NDB, positive: up}
  - {id: vC, ask: Vertical displacement of C, answer: uy(C), unit: mm, follows: [NDB], marks: 7}
examples:
  - parameters: {a: 2, c: 1, h: 1, P: 5, EI: 2000, EA: 40000}
    expected: {NDB: 7.5, RA: -2.5, vC: -2.7812}
