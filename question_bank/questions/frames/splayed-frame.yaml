format: 1
title: Symmetric frame with splayed legs
topics: [frame, stiffness method, symmetry, inclined member]
parameters:
  s: {from: 1, to: 2.5, step: 0.5}
  h: {from: 3, to: 5, step: 0.5}
  b: {from: 2.5, to: 4.5, step: 0.5}
  w: {from: 30, to: 80, step: 5}
  P: {from: 150, to: 400, step: 25}
structure:
  nodes: {A: [0, 0], B: [s, h], C: [s + b, h], D: [s + 2 * b, h], E: [2 * s + 2 * b, 0]}
  members:
    AB: {from: A, to: B, EI: EI}
    BC: {from: B, to: C, EI: 2*EI}
    CD: {from: C, to: D, EI: 2*EI}
    DE: {from: D, to: E, EI: EI}
  supports: {A: fixed, E: fixed}
  loads:
    - {member: BC, wy: -w}
    - {member: CD, wy: -w}
    - {node: C, fy: -P}
text: >
  The frame and its loads are symmetric about C. Analyse one half by the stiffness method.
  Moments on member ends are positive anticlockwise.
method: stiffness
symmetry: true
solution: >
  The steps above also give the other answers: $\Delta_{Cy} = {{vC}}/EI$, $M_{AB}$ = {{MAB}} kN·m,
  $M_{BA}$ = {{MBA}} kN·m and $M_{CB}$ = {{MCB}} kN·m.
parts:
  - {id: thetaB, ask: 'Rotation at B, $\theta_B$', answer: rz(B), marks: 3}
  # Formulas, because `follows` would impose a value on one half of the structure alone.
  - id: vC
    ask: Vertical displacement of C
    answer: thetaB * b / 2 - (P + w * b) * b^3 / (48 * EI)
    positive: up
    marks: 3
  - id: MAB
    ask: End moment $M_{AB}$
    answer: 2 * EI * thetaB / hypot(s, h)
    positive: [anticlockwise, hogging]
  - id: MBA
    ask: End moment $M_{BA}$
    answer: 4 * EI * thetaB / hypot(s, h)
    positive: [anticlockwise, sagging]
  - id: MCB
    ask: End moment $M_{CB}$
    answer: 4 * EI * (thetaB - 3 * vC / b) / b - w * b^2 / 12
    positive: [anticlockwise, sagging]
    marks: 2
examples:
  - parameters: {s: 1.5, h: 4, b: 3, w: 80, P: 400}
    expected: {thetaB: -336.87, vC: -865.3, MAB: -157.71, MBA: -315.42, MCB: 644.58}
