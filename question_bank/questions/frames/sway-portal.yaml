format: 1
title: Portal frame that sways
topics: [frame, slope deflection, sway]
parameters:
  h: {from: 3, to: 6, step: 0.5}
  L: {from: 4, to: 8, step: 1}
  a: {from: 1, to: 3, step: 0.5}
  P: {from: 10, to: 80, step: 2}
require: [a < L / 2]
structure:
  nodes: {A: [0, 0], B: [0, h], C: [L, h], D: [L, 0]}
  members:
    AB: {from: A, to: B, EI: 2*EI}
    BC: {from: B, to: C, EI: 2*EI}
    CD: {from: C, to: D, EI: EI}
  supports: {A: fixed, D: fixed}
  loads:
    - {member: BC, at: a, fy: -P}
text: >
  The portal is fixed at both feet and free to sway. Its girder carries {{P}} kN at {{a}} m from B.
  Analyse it by slope deflection.
method: slope-deflection
parts:
  - {id: thetaB, ask: 'Rotation at B, $\theta_B$', answer: rz(B), marks: 2}
  - {id: thetaC, ask: 'Rotation at C, $\theta_C$', answer: rz(C), marks: 2}
  - {id: sway, ask: 'Sway of the girder, $\Delta$', answer: ux(B), marks: 2}
  - id: MBA
    ask: End moment $M_{BA}$
    answer: Mend(AB, B)
    follows: [thetaB, sway]
    marks: 2
  - id: MCD
    ask: End moment $M_{CD}$
    answer: Mend(CD, C)
    follows: [thetaC, sway]
    marks: 2
examples:
  - parameters: {h: 4, L: 4, a: 1, P: 10}
    expected: {thetaB: -2.051, thetaC: 1.055, sway: 2.031, MBA: -2.578, MCD: 1.816}
