format: 1
title: L-shaped frame
topics: [frame, flexibility method]
parameters:
  h: {from: 4, to: 6, step: 0.5}
  L: {from: 4, to: 8, step: 1}
  a: {from: 1.5, to: 3, step: 0.5}
  H: {from: 30, to: 80, step: 10}
  P: {from: 80, to: 200, step: 20}
structure:
  nodes: {A: [0, 0], B: [0, h], C: [L, h]}
  members:
    AB: {from: A, to: B, EI: EI}
    BC: {from: B, to: C, EI: 2*EI}
  supports: {A: fixed, C: pin}
  loads:
    - {member: AB, at: a, fx: H}
    - {member: BC, at: L / 2, fy: -P}
text: >
  The frame is fixed at A and pinned at C. Analyse it by the flexibility method, with the moments
  at A and B as the redundants.
method: force
redundants: ['Mend(AB, A)', 'Mend(AB, B)']
parts:
  - {id: MAB, ask: 'End moment $M_{AB}$', answer: 'Mend(AB, A)', marks: 4}
  - {id: MBA, ask: 'End moment $M_{BA}$', answer: 'Mend(AB, B)', marks: 4}
  - {id: VC, ask: Vertical reaction at C, answer: Ry(C), follows: [MBA], marks: 2}
examples:
  - parameters: {h: 5, L: 4, a: 2, H: 50, P: 160}
    expected: {MAB: 19.30, MBA: -57.39, VC: 65.65}
