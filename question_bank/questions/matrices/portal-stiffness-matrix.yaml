format: 1
title: Stiffness matrix of a portal
topics: [stiffness matrix, stiffness method, frame, sway]
parameters:
  h: {from: 3, to: 5, step: 0.5}
  L: {from: 4, to: 9, step: 1}
  k1: {choices: [1, 1.5, 2]}
  k2: {choices: [2, 3, 4]}
  H: {from: 10, to: 60, step: 5}
structure:
  nodes: {A: [0, 0], B: [0, h], C: [L, h], D: [L, 0]}
  members:
    AB: {from: A, to: B, EI: k1*EI}
    BC: {from: B, to: C, EI: k2*EI}
    CD: {from: C, to: D, EI: EI}
  supports: {A: fixed, D: fixed}
  loads:
    - {member: AB, at: h / 2, fx: H}
text: Analyse the portal by the stiffness method.
method: stiffness
parts:
  - id: K
    kind: matrix
    ask: Stiffness matrix in the coordinates shown
    answer: K(ux(C), rz(B), rz(C))
    marks: 6
  - {id: sway, ask: Horizontal displacement of the girder, answer: ux(C), follows: [K], marks: 2}
  - {id: thetaC, ask: 'Rotation at C, $\theta_C$', answer: rz(C), follows: [K], marks: 2}
  - {id: MDC, ask: 'End moment $M_{DC}$', answer: 'Mend(CD, D)', follows: [sway, thetaC], marks: 2}
examples:
  - parameters: {h: 4, L: 6, k1: 2, k2: 3, H: 40}
    expected:
      {K.1.1: 0.5625, K.1.2: 0.75, K.1.3: 0.375, K.2.2: 4, K.2.3: 1, K.3.3: 3, sway: 40.556,
       thetaC: -4.5833, MDC: 12.917}
