format: 1
title: Three-hinged gable frame under drifted snow
topics: [determinate frame, statics, hinge, US units]
units: kip-ft
parameters:
  a: {from: 16, to: 30, step: 2}
  h: {from: 12, to: 20, step: 2}
  f: {from: 6, to: 12, step: 1}
  w1: {from: 0.8, to: 2, step: 0.2}
  w2: {from: 0.3, to: 0.7, step: 0.1}
structure:
  nodes: {A: [0, 0], B: [0, h], C: [a, h + f], D: [2 * a, h], E: [2 * a, 0]}
  members:
    AB: {from: A, to: B, EI: EI}
    BC: {from: B, to: C, EI: EI, hinges: [C]}
    CD: {from: C, to: D, EI: EI}
    DE: {from: D, to: E, EI: EI}
  supports: {A: pin, E: pin}
  loads:
    - {member: BC, wy: -w1, axes: projected}
    - {member: CD, wy: -w2, axes: projected}
text: >
  The frame is pinned at its feet and at the ridge C. Snow puts {{w1}} kip/ft on the left rafter and
  {{w2}} kip/ft on the right, both measured on plan. Analyse the frame by statics.
method: statics
solution: |
  With $R_{Ay}$ known:

  - Vertical forces: $R_{Ey}$ = ({{w1}} + {{w2}}) × {{a}} − {{VA}} = {{VE}} kip
  - Moments about C, for ABC:
    $R_{Ax}$ = ({{VA}} × {{a}} − {{w1}} × {{a}}² / 2) / {{h + f}} = {{HA}} kip
  - From the column AB: $M_B$ = −{{HA}} × {{h}} = {{MB}} kip·ft, with tension outside
parts:
  - {id: VA, ask: Vertical reaction at A, answer: Ry(A), marks: 3}
  - {id: VE, ask: Vertical reaction at E, answer: (w1 + w2) * a - VA, positive: up}
  - id: HA
    ask: Horizontal reaction at A
    answer: (VA * a - w1 * a^2 / 2) / (h + f)
    positive: right
    marks: 4
  - {id: MB, ask: Bending moment in the rafter at B, answer: -HA * h, positive: sagging, marks: 2}
examples:
  - parameters: {a: 20, h: 16, f: 8, w1: 1.2, w2: 0.6}
    expected: {VA: 21, VE: 15, HA: 7.5, MB: -120}
