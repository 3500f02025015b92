format: 1
title: Two-span beam with one fixed end
topics: [continuous beam, force method, flexibility matrix]
parameters:
  L1: {from: 5, to: 8, step: 0.5}
  L2: {from: 4, to: 7, step: 1}
  w: {from: 15, to: 40, step: 1}
  P: {from: 40, to: 120, step: 10}
structure:
  nodes: {A: [0, 0], B: [L1, 0], C: [L1 + L2, 0]}
  members:
    AB: {from: A, to: B, EI: 2*EI}
    BC: {from: B, to: C, EI: EI}
  supports: {A: fixed, B: roller, C: roller}
  loads:
    - {member: AB, wy: -w}
    - {member: BC, at: L2 / 2, fy: -P}
text: Analyse the beam by the flexibility method, with the moments at A and B as the redundants.
method: force
redundants: ['Mend(AB, A)', 'Mend(AB, B)']
parts:
  - {id: MAB, ask: 'End moment $M_{AB}$', answer: 'Mend(AB, A)', marks: 4}
  - {id: MBA, ask: 'End moment $M_{BA}$', answer: 'Mend(AB, B)', marks: 4}
  - {id: RA, ask: Vertical reaction at A, answer: Ry(A), follows: [MAB, MBA]}
  - {id: RC, ask: Vertical reaction at C, answer: Ry(C), follows: [MBA]}
examples:
  - parameters: {L1: 6, L2: 4, w: 25, P: 60}
    expected: {MAB: 84.6, MBA: -55.8, RA: 79.8, RC: 16.05}
