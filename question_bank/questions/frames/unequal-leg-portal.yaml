format: 1
title: Portal with unequal legs
topics: [frame, moment distribution, sway, US units]
units: kip-ft
positive: clockwise
parameters:
  h1: {from: 10, to: 16, step: 2}
  h2: {from: 14, to: 22, step: 2}
  L: {from: 20, to: 32, step: 2}
  w: {from: 1, to: 2.5, step: 0.25}
  H: {from: 12, to: 24, step: 2}
require: [h2 >= h1 + 4]
structure:
  nodes: {A: [0, -h1], B: [0, 0], C: [L, 0], D: [L, -h2]}
  members:
    AB: {from: A, to: B, EI: EI}
    BC: {from: B, to: C, EI: 2*EI}
    CD: {from: C, to: D, EI: EI}
  supports: {A: fixed, D: pin}
  loads:
    - {member: BC, wy: -w}
    - {node: B, fx: H}
text: >
  The portal stands on sloping ground and is free to sway. Analyse it by moment distribution: first
  with the girder propped, then with a correction for sway.
method: moment-distribution
parts:
  - {id: MAB, ask: 'End moment $M_{AB}$', answer: 'Mend(AB, A)', marks: 4}
  - {id: MBA, ask: 'End moment $M_{BA}$', answer: 'Mend(AB, B)', marks: 3}
  - {id: MCD, ask: 'End moment $M_{CD}$', answer: 'Mend(CD, C)', marks: 3}
  - {id: HD, ask: Horizontal reaction at D, answer: Rx(D), follows: [MCD]}
  - {id: VD, ask: Vertical reaction at D, answer: Ry(D), follows: [MBA, MCD]}
examples:
  - parameters: {h1: 12, h2: 18, L: 24, w: 1.5, H: 16}
    expected: {MAB: -106.87, MBA: -35.74, MCD: -74.082, HD: -4.1157, VD: 22.576}
