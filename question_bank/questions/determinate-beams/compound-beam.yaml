format: 1
title: Compound beam with a hinge
topics: [determinate beam, statics, hinge, diagrams]
parameters:
  a: {from: 2, to: 4, step: 0.5}
  L: {from: 4, to: 8, step: 1}
  b: {from: 1.5, to: 5, step: 0.5}
  w: {from: 6, to: 20, step: 2}
  P: {from: 30, to: 100, step: 5}
require: [b <= L - 1.5]
structure:
  nodes: {A: [0, 0], B: [a, 0], C: [a + L, 0]}
  members:
    AB: {from: A, to: B, EI: EI, hinges: [B]}
    BC: {from: B, to: C, EI: EI}
  supports: {A: fixed, C: roller}
  loads:
    - {member: AB, wy: -w}
    - {member: BC, at: b, fy: -P}
text: >
  The span BC hangs from the tip of the cantilever AB by a hinge. Analyse the beam by statics,
  working from C.
method: statics
solution: >
  With $R_C$ known, vertical equilibrium of the whole beam gives
  $R_A$ = {{w}} × {{a}} + {{P}} − {{RC}} = {{RA}} kN.
parts:
  - {id: RC, ask: Vertical reaction at C, answer: Ry(C), marks: 2}
  - {id: RA, ask: Vertical reaction at A, answer: w * a + P - RC, positive: up, marks: 2}
  - {id: moment, kind: diagram, ask: Bending moment diagram, answer: M, follows: [RC], marks: 4}
  - id: stiffer
    kind: written
    ask: The cantilever is replaced by one twice as stiff. What happens to the reactions, and why?
    answer: >
      Nothing. The three equations of equilibrium and the condition of no moment at the hinge fix
      all four reactions, so the beam is determinate and its stiffness plays no part.
    rubric:
      - {for: Says that the reactions do not change, marks: 1}
      - {for: Explains that the beam is statically determinate, marks: 1}
examples:
  - parameters: {a: 3, L: 6, b: 2, w: 10, P: 60}
    expected: {RC: 20, RA: 70, moment.1: -165, moment.5: 80}
