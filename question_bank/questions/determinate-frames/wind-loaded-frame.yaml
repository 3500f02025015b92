format: 1
title: Determinate frame under wind
topics: [determinate frame, statics, diagrams]
parameters:
  h: {from: 3, to: 5, step: 0.5}
  L: {from: 5, to: 8, step: 1}
  a: {from: 2, to: 5, step: 0.5}
  w: {from: 4, to: 12, step: 1}
  P: {from: 30, to: 90, step: 5}
require: [a <= L - 2]
structure:
  nodes: {A: [0, 0], B: [0, h], C: [L, h]}
  members:
    AB: {from: A, to: B, EI: EI}
    BC: {from: B, to: C, EI: EI}
  supports: {A: pin, C: roller}
  loads:
    - {member: AB, wx: w}
    - {member: BC, at: a, fy: -P}
text: >
  The frame is pinned at A, rigid at B and on a roller at C. Wind puts {{w}} kN/m on its column.
  Analyse it by statics.
method: statics
solution: >
  The column carries the vertical load that the roller does not:
  $N_{AB}$ = {{VC}} − {{P}} = {{NAB}} kN.
parts:
  - {id: HA, ask: Horizontal reaction at A, answer: Rx(A)}
  - {id: VC, ask: Vertical reaction at C, answer: Ry(C), marks: 2}
  - {id: NAB, ask: Axial force in the column, answer: VC - P, positive: tension, marks: 2}
  - id: moment
    kind: diagram
    ask: Bending moment diagram
    answer: M
    follows: [HA, VC]
    marks: 5
examples:
  - parameters: {h: 4, L: 6, a: 2, w: 6, P: 60}
    expected: {HA: -24, VC: 28, NAB: -32, moment.2: 36, moment.3: 48, moment.5: 112}
