format: 1
title: Shear and moment in a simple beam
topics: [determinate beam, statics, diagrams]
parameters:
  L: {from: 7, to: 12, step: 1}
  a: {from: 2, to: 5, step: 0.5}
  b: {from: 4, to: 10, step: 0.5}
  w: {from: 8, to: 30, step: 2}
  P: {from: 20, to: 90, step: 5}
require: [b >= a + 1.5, b <= L - 1.5]
structure:
  nodes: {A: [0, 0], B: [L, 0]}
  members:
    AB: {from: A, to: B, EI: EI}
  supports: {A: pin, B: roller}
  loads:
    - {member: AB, wy: -w, start: 0, end: a}
    - {member: AB, at: b, fy: -P}
text: >
  A simply supported beam carries {{w}} kN/m over its first {{a}} m, and {{P}} kN at {{b}} m from A.
  Find its reactions by statics, and draw its shear force and bending moment diagrams, working
  from A.
method: statics
solution: >
  Vertical equilibrium gives $R_B$ = {{w}} × {{a}} + {{P}} − {{RA}} = {{RB}} kN.
parts:
  - {id: RA, ask: Vertical reaction at A, answer: Ry(A), marks: 2}
  - {id: RB, ask: Vertical reaction at B, answer: w * a + P - RA, positive: up}
  - {id: shear, kind: diagram, ask: Shear force diagram, answer: V, follows: [RA], marks: 3}
  - {id: moment, kind: diagram, ask: Bending moment diagram, answer: M, follows: [RA], marks: 4}
examples:
  - parameters: {L: 10, a: 4, b: 7, w: 20, P: 50}
    expected:
      {RA: 79, RB: 51, shear.2: -1, shear.4: -51, moment.2: 118, moment.3: 156, moment.5: 153}
