format: 1
title: Two-span continuous beam
topics: [continuous beam, slope deflection]
positive: clockwise
parameters:
  L1: {from: 4, to: 8, step: 0.5}
  L2: {from: 4, to: 8, step: 1}
  w: {from: 10, to: 40, step: 2}
  P: {from: 40, to: 120, step: 10}
  a: L2 / 2
require: [L1 != L2]
structure:
  nodes: {A: [0, 0], B: [L1, 0], C: [L1 + L2, 0]}
  members:
    AB: {from: A, to: B, EI: 2*EI}
    BC: {from: B, to: C, EI: EI}
  supports: {A: fixed, B: roller, C: roller}
  loads:
    - {member: AB, wy: -w}
    - {member: BC, at: a, fy: -P}
text: >
  The beam is fixed at A and continuous over B. Span AB carries {{w}} kN/m, and span BC carries
  {{P}} kN at its middle. Analyse it by slope deflection.
method: slope-deflection
parts:
  - {id: thetaB, ask: 'Rotation at B, $\theta_B$', answer: rz(B), marks: 4}
  - {id: MAB, ask: 'End moment $M_{AB}$', answer: 'Mend(AB, A)', follows: [thetaB], marks: 3}
  - {id: MBA, ask: 'End moment $M_{BA}$', answer: 'Mend(AB, B)', follows: [thetaB], marks: 3}
examples:
  - parameters: {L1: 6, L2: 4, w: 20, P: 60}
    expected: {thetaB: -7.2, MAB: -64.8, MBA: 50.4}
