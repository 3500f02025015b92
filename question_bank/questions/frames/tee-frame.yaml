format: 1
title: T-shaped frame
topics: [frame, slope deflection, varying load]
positive: clockwise
parameters:
  L1: {from: 8, to: 14, step: 1}
  L2: {from: 6, to: 10, step: 1}
  h: {from: 5, to: 10, step: 1}
  w: {from: 12, to: 30, step: 2}
  P: {from: 30, to: 90, step: 5}
structure:
  nodes: {A: [0, 0], B: [L1, 0], C: [L1 + L2, 0], D: [L1, -h]}
  members:
    AB: {from: A, to: B, EI: EI}
    BC: {from: B, to: C, EI: EI}
    BD: {from: B, to: D, EI: 2*EI}
  supports: {A: fixed, C: roller, D: fixed}
  loads:
    - {member: AB, wy: [-w, 0], start: 0, end: L1 / 2}
    - {member: BC, at: L2 / 2, fy: -P}
text: >
  Analyse the frame by slope deflection. A triangular load of peak $w$ at A that dies away at the
  middle of a span $L$ has fixed-end moments of size $23wL^2/960$ at A and $7wL^2/960$ at the far
  end.
method: slope-deflection
parts:
  - {id: thetaB, ask: 'Rotation at B, $\theta_B$', answer: rz(B), marks: 4}
  - {id: MAB, ask: 'End moment $M_{AB}$', answer: 'Mend(AB, A)', follows: [thetaB]}
  - {id: MBA, ask: 'End moment $M_{BA}$', answer: 'Mend(AB, B)', follows: [thetaB]}
  - {id: MBC, ask: 'End moment $M_{BC}$', answer: 'Mend(BC, B)', follows: [thetaB], marks: 2}
  - {id: MBD, ask: 'End moment $M_{BD}$', answer: 'Mend(BD, B)', follows: [thetaB]}
  - {id: MDB, ask: 'End moment $M_{DB}$', answer: 'Mend(BD, D)', follows: [thetaB]}
examples:
  - parameters: {L1: 12, L2: 8, h: 10, w: 20, P: 30}
    expected: {thetaB: 15.912, MAB: -66.348, MBA: 26.304, MBC: -39.033, MBD: 12.729, MDB: 6.3646}
