format: 1
title: Three-hinged portal
topics: [determinate frame, statics, hinge]
parameters:
  h: {from: 3, to: 6, step: 0.5}
  a: {from: 3, to: 6, step: 0.5}
  b: {from: 3, to: 6, step: 0.5}
  w: {from: 10, to: 30, step: 2}
  H: {from: 10, to: 40, step: 5}
structure:
  nodes: {A: [0, 0], B: [0, h], C: [a, h], D: [a + b, h], E: [a + b, 0]}
  members:
    AB: {from: A, to: B, EI: EI}
    BC: {from: B, to: C, EI: EI, hinges: [C]}
    CD: {from: C, to: D, EI: EI}
    DE: {from: D, to: E, EI: EI}
  supports: {A: pin, E: pin}
  loads:
    - {member: BC, wy: -w}
    - {member: CD, wy: -w}
    - {node: B, fx: H}
text: The portal is pinned at both feet and has a hinge at C. Analyse it by statics.
method: statics
solution: |
  With $R_{Ey}$ known:

  - Moments about C, for CDE: $R_{Ex}$ = ({{w}} × {{b}}² / 2 − {{VE}} × {{b}}) / {{h}} = {{HE}} kN
  - Horizontal forces: $R_{Ax}$ = −{{H}} − ({{HE}}) = {{HA}} kN
  - From the column DE: $M_D$ = {{HE}} × {{h}} = {{MD}} kN·m, with tension outside
parts:
  - {id: VE, ask: Vertical reaction at E, answer: Ry(E), marks: 3}
  - id: HE
    ask: Horizontal reaction at E
    answer: (w * b^2 / 2 - VE * b) / h
    positive: right
    marks: 3
  - {id: HA, ask: Horizontal reaction at A, answer: -H - HE, positive: right, marks: 2}
  - {id: MD, ask: Bending moment in the girder at D, answer: HE * h, positive: sagging, marks: 2}
examples:
  - parameters: {h: 4, a: 4, b: 6, w: 20, H: 25}
    expected: {VE: 110, HE: -75, HA: 50, MD: -300}
