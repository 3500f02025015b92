format: 1
title: Three-span beam with fixed ends
topics: [continuous beam, slope deflection]
positive: clockwise
parameters:
  L1: {from: 5, to: 8, step: 0.5}
  L2: {from: 4, to: 7, step: 1}
  L3: {from: 4, to: 7, step: 1}
  a: {from: 2, to: 4, step: 1}
  w: {from: 14, to: 30, step: 2}
  P1: {from: 30, to: 70, step: 10}
  P2: {from: 60, to: 120, step: 10}
require: [a <= L2 - 2]
structure:
  nodes: {A: [0, 0], B: [L1, 0], C: [L1 + L2, 0], D: [L1 + L2 + L3, 0]}
  members:
    AB: {from: A, to: B, EI: EI}
    BC: {from: B, to: C, EI: 2*EI}
    CD: {from: C, to: D, EI: EI}
  supports: {A: fixed, B: roller, C: roller, D: fixed}
  loads:
    - {member: AB, wy: -w}
    - {member: BC, at: a, fy: -P1}
    - {member: CD, at: L3 / 2, fy: -P2}
text: The beam is built in at A and D, and continuous over B and C. Analyse it by slope deflection.
method: slope-deflection
parts:
  - {id: thetaB, ask: 'Rotation at B, $\theta_B$', answer: rz(B), marks: 3}
  - {id: thetaC, ask: 'Rotation at C, $\theta_C$', answer: rz(C), marks: 3}
  - {id: MAB, ask: 'End moment $M_{AB}$', answer: 'Mend(AB, A)', follows: [thetaB]}
  - {id: MBA, ask: 'End moment $M_{BA}$', answer: 'Mend(AB, B)', follows: [thetaB]}
  - {id: MCB, ask: 'End moment $M_{CB}$', answer: 'Mend(BC, C)', follows: [thetaB, thetaC]}
  - {id: MDC, ask: 'End moment $M_{DC}$', answer: 'Mend(CD, D)', follows: [thetaC]}
examples:
  - parameters: {L1: 6, L2: 5, L3: 5, a: 3, w: 20, P1: 50, P2: 80}
    expected: {thetaB: -20.333, thetaC: 12.611, MAB: -66.778, MBA: 46.444, MCB: 39.911, MDC: 55.044}
