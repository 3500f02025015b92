format: 1
title: Continuous beam with a settled support
topics: [settlement, continuous beam, slope deflection]
positive: clockwise
parameters:
  L1: {from: 5, to: 8, step: 0.5}
  L2: {from: 4, to: 7, step: 0.5}
  w: {from: 16, to: 36, step: 2}
  d: {from: 5, to: 15, step: 1, unit: mm}
  EI: {from: 30000, to: 90000, step: 10000}
structure:
  nodes: {A: [0, 0], B: [L1, 0], C: [L1 + L2, 0]}
  members:
    AB: {from: A, to: B, EI: EI}
    BC: {from: B, to: C, EI: EI}
  supports: {A: fixed, B: {fix: [y], move: {y: -d}}, C: roller}
  loads:
    - {member: AB, wy: -w}
text: >
  Span AB carries {{w}} kN/m, and the support at B has sunk by {{d}} mm. Analyse the beam by slope
  deflection.
method: slope-deflection
parts:
  - {id: thetaB, ask: 'Rotation at B, $\theta_B$', answer: rz(B), unit: mrad, marks: 4}
  - {id: MAB, ask: 'End moment $M_{AB}$', answer: 'Mend(AB, A)', follows: [thetaB], marks: 2}
  - {id: MBA, ask: 'End moment $M_{BA}$', answer: 'Mend(AB, B)', follows: [thetaB], marks: 2}
  - {id: RA, ask: Vertical reaction at A, answer: Ry(A), follows: [MAB, MBA], marks: 2}
examples:
  - parameters: {L1: 6, L2: 4, w: 24, d: 10, EI: 30000}
    expected: {thetaB: -1.8412, MAB: -140.41, MBA: -14.824, RA: 97.873}
