format: 1
title: Symmetric portal by Kani's method
topics: [frame, Kani's method, symmetry]
positive: clockwise
parameters:
  h: {from: 3, to: 6, step: 0.5}
  L: {from: 6, to: 10, step: 1}
  a: {from: 1.5, to: 3, step: 0.5}
  P: {from: 10, to: 80, step: 5}
  k: {choices: [2, 3, 4]}
require: [L - 2 * a >= 2]
structure:
  nodes: {A: [0, 0], B: [0, h], C: [L, h], D: [L, 0]}
  members:
    AB: {from: A, to: B, EI: 2*EI}
    BC: {from: B, to: C, EI: k*EI}
    CD: {from: C, to: D, EI: 2*EI}
  supports: {A: fixed, D: fixed}
  loads:
    - {member: BC, at: a, fy: -P}
    - {member: BC, at: L - a, fy: -P}
text: Analyse the portal by Kani's method, making use of its symmetry.
method: kani
symmetry: true
solution: |
  The portal does not sway, so:
  - Half is carried over to the foot: $M_{AB}$ = {{MBA}} / 2 = {{MAB}} kN·m
  - Moments about B, for the column: $R_{Ax}$ = ({{MAB}} + {{MBA}}) / {{h}} = {{HA}} kN
  - Between the loads the girder has the free moment $Pa$, less the hogging moment at its ends:
    {{P}} × {{a}} − {{MBA}} = {{Mspan}} kN·m
parts:
  - {id: MBA, ask: 'End moment $M_{BA}$', answer: 'Mend(AB, B)', marks: 4}
  # Formulas, because `follows` would impose a value on one half of the structure alone.
  - id: MAB
    ask: End moment $M_{AB}$
    answer: MBA / 2
    positive: clockwise
    marks: 2
  - id: HA
    ask: Horizontal reaction at A
    answer: (MAB + MBA) / h
    positive: right
    marks: 2
  - id: Mspan
    ask: Bending moment at the middle of the girder
    answer: P * a - MBA
    positive: sagging
    marks: 2
examples:
  - parameters: {h: 4, L: 8, a: 2, P: 10, k: 2}
    expected: {MBA: 12, MAB: 6, HA: 4.5, Mspan: 8}
