format: 1
title: Two-span beam with pinned ends
topics: [continuous beam, stiffness method]
positive: clockwise
parameters:
  L1: {from: 4, to: 8, step: 0.5}
  L2: {from: 4, to: 8, step: 1}
  w: {from: 10, to: 40, step: 2}
  P: {from: 40, to: 120, step: 10}
structure:
  nodes: {A: [0, 0], B: [L1, 0], C: [L1 + L2, 0]}
  members:
    AB: {from: A, to: B, EI: EI}
    BC: {from: B, to: C, EI: EI}
  supports: {A: pin, B: roller, C: roller}
  loads:
    - {member: AB, wy: -w}
    - {member: BC, at: L2 / 2, fy: -P}
text: >
  The beam is continuous over B. Span AB carries {{w}} kN/m, and span BC carries {{P}} kN at its
  middle. Analyse it by the stiffness method.
method: stiffness
parts:
  - {id: thetaB, ask: 'Rotation at B, $\theta_B$', answer: rz(B), marks: 4}
  - {id: MBA, ask: 'End moment $M_{BA}$', answer: 'Mend(AB, B)', follows: [thetaB], marks: 3}
  - {id: RA, ask: Vertical reaction at A, answer: Ry(A), follows: [MBA], marks: 3}
examples:
  - parameters: {L1: 6, L2: 6, w: 40, P: 80}
    expected: {thetaB: -90, MBA: 135, RA: 97.5}
