format: 1
title: Three-span beam
parameters:
  L1: {from: 4, to: 8, step: 0.5}
  L2: {from: 4, to: 8, step: 0.5}
  L3: {from: 4, to: 8, step: 0.5}
  a: {from: 1, to: 3, step: 0.5}
  w: {from: 10, to: 40, step: 2}
  P: {from: 40, to: 120, step: 10}
  EI: {from: 20000, to: 60000, step: 5000}
  EA: {from: 1000000, to: 3000000, step: 500000}
structure:
  nodes: {A: [0, 0], B: [L1, 0], C: [L1 + L2, 0], D: [L1 + L2 + L3, 0]}
  members:
    AB: {from: A, to: B, EI: EI, EA: EA}
    BC: {from: B, to: C, EI: 2*EI, EA: EA}
    CD: {from: C, to: D, EI: EI, EA: EA}
  supports: {A: fixed, B: roller, C: roller, D: fixed}
  loads:
    - {member: AB, wy: -w}
    - {member: BC, at: a, fy: -P}
    - {member: CD, wy: -w}
text: Analyse the beam.
parts:
  - {id: thetaB, ask: Rotation at B, answer: rz(B)}
  - {id: MAB, ask: End moment of AB at A, answer: 'Mend(AB, A)'}
  - {id: MBA, ask: End moment of AB at B, answer: 'Mend(AB, B)'}
  - {id: VA, ask: Vertical reaction at A, answer: Ry(A)}
