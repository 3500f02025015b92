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
  The frame and its loads are symmetric about C, and its members keep their lengths. Analyse one
  half by the stiffness method.
method: stiffness
symmetry: true
parts:
  - {id: thetaB, ask: 'Rotation at B, $\theta_B$', answer: rz(B), marks: 3}
  - {id: vC, ask: Vertical displacement of C, answer: uy(C), follows: [thetaB], marks: 3}
  - {id: MAB, ask: 'End moment $M_{AB}$', answer: 'Mend(AB, A)', follows: [thetaB]}
  - {id: MBA, ask: 'End moment $M_{BA}$', answer: 'Mend(AB, B)', follows: [thetaB]}
  - {id: MCB, ask: 'End moment $M_{CB}$', answer: 'Mend(BC, C)', follows: [thetaB, vC], marks: 2}
examples:
  - parameters: {s: 1.5, h: 4, b: 3, w: 80, P: 400}
    expected: {thetaB: -336.87, vC: -865.3, MAB: -157.71, MBA: -315.42, MCB: 644.58}
