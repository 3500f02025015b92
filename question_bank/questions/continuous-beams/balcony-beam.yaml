format: 1
title: Continuous beam with a balcony
topics: [continuous beam, moment distribution, diagrams, US units]
units: kip-ft
positive: clockwise
parameters:
  L1: {from: 16, to: 28, step: 2}
  L2: {from: 16, to: 28, step: 2}
  c: {from: 5, to: 8, step: 1}
  w: {from: 1.5, to: 4, step: 0.5}
  P: {from: 4, to: 12, step: 1}
structure:
  nodes: {A: [0, 0], B: [L1, 0], C: [L1 + L2, 0], D: [L1 + L2 + c, 0]}
  members:
    AB: {from: A, to: B, EI: EI}
    BC: {from: B, to: C, EI: EI}
    CD: {from: C, to: D, EI: EI}
  supports: {A: fixed, B: roller, C: roller}
  loads:
    - {member: AB, wy: -w}
    - {member: BC, wy: -w}
    - {node: D, fy: -P}
text: The beam runs on past C to carry a balcony. Analyse it by moment distribution.
method: moment-distribution
parts:
  - {id: MCB, ask: 'End moment $M_{CB}$', answer: 'Mend(BC, C)'}
  - {id: MBA, ask: 'End moment $M_{BA}$', answer: 'Mend(AB, B)', marks: 4}
  - {id: MAB, ask: 'End moment $M_{AB}$', answer: 'Mend(AB, A)', follows: [MBA]}
  - {id: shear, kind: diagram, ask: Shear force diagram, answer: V, follows: [MBA, MAB], marks: 4}
examples:
  - parameters: {L1: 20, L2: 24, c: 6, w: 2, P: 8}
    expected: {MCB: 48, MBA: 99.487, MAB: -50.256, shear.1: 17.538, shear.3: 26.145}
