format: 1
title: T-shaped frame with a stepped girder
topics: [frame, slope deflection, stepped member, what if]
positive: clockwise
parameters:
  L1: {from: 8, to: 14, step: 1}
  L2: {from: 6, to: 10, step: 1}
  h: {from: 5, to: 10, step: 1}
  w: {from: 16, to: 36, step: 2}
  P: {from: 30, to: 70, step: 5}
structure:
  nodes: {A: [0, 0], F: [L1 / 2, 0], B: [L1, 0], C: [L1 + L2, 0], D: [L1, -h]}
  members:
    AF: {from: A, to: F, EI: 2*EI}
    FB: {from: F, to: B, EI: EI}
    BC: {from: B, to: C, EI: EI}
    BD: {from: B, to: D, EI: 2*EI}
  supports: {A: fixed, C: roller, D: fixed}
  loads:
    - {member: AF, wy: [-w, 0]}
    - {member: BC, at: L2 / 2, fy: -P}
text: >
  The girder is twice as stiff between A and F as elsewhere. Analyse the frame by slope deflection,
  treating F as a joint that can both turn and deflect.
method: slope-deflection
parts:
  - {id: thetaB, ask: 'Rotation at B, $\theta_B$', answer: rz(B), marks: 3}
  - {id: thetaF, ask: 'Rotation at F, $\theta_F$', answer: rz(F), marks: 3}
  - {id: vF, ask: Vertical displacement of F, answer: uy(F), marks: 3}
  - {id: MAF, ask: 'End moment $M_{AF}$', answer: 'Mend(AF, A)', follows: [thetaF, vF], marks: 2}
  - id: MBF
    ask: End moment $M_{BF}$
    answer: Mend(FB, B)
    follows: [thetaB, thetaF, vF]
    marks: 2
examples:
  - parameters: {L1: 12, L2: 8, h: 10, w: 20, P: 30}
    expected: {thetaB: 18.612, thetaF: -8.3486, vF: -81.04, MAF: -68.579, MBF: 23.131}
