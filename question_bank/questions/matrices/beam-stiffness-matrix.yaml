format: 1
title: Stiffness matrix of a continuous beam
topics: [stiffness matrix, stiffness method, continuous beam]
parameters:
  L1: {from: 3, to: 6, step: 1}
  L2: {from: 5, to: 8, step: 0.5}
  L3: {from: 3, to: 6, step: 1}
  k: {choices: [1.5, 2, 3]}
  w: {from: 12, to: 36, step: 2}
structure:
  nodes: {A: [0, 0], B: [L1, 0], C: [L1 + L2, 0], D: [L1 + L2 + L3, 0]}
  members:
    AB: {from: A, to: B, EI: EI}
    BC: {from: B, to: C, EI: k*EI}
    CD: {from: C, to: D, EI: EI}
  supports: {A: fixed, B: roller, C: roller, D: fixed}
  loads:
    - {member: BC, wy: -w}
text: Only the middle span is loaded. Analyse the beam by the stiffness method.
method: stiffness
parts:
  - id: K
    kind: matrix
    ask: Stiffness matrix in the coordinates shown
    answer: K(rz(B), rz(C))
    marks: 4
  - {id: thetaB, ask: 'Rotation at B, $\theta_B$', answer: rz(B), follows: [K], marks: 2}
  - {id: thetaC, ask: 'Rotation at C, $\theta_C$', answer: rz(C), follows: [K], marks: 2}
  - id: MBC
    ask: End moment $M_{BC}$
    answer: Mend(BC, B)
    follows: [thetaB, thetaC]
    marks: 2
examples:
  - parameters: {L1: 4, L2: 6, L3: 5, k: 2, w: 24}
    expected:
      {K.1.1: 2.3333, K.1.2: 0.66667, K.2.2: 2.1333, thetaB: -44.471, thetaC: 47.647, MBC: 44.471}
