format: 1
title: Portal held against sway
topics: [frame, moment distribution]
positive: clockwise
parameters:
  h: {from: 2, to: 5, step: 0.5}
  L: {from: 3, to: 8, step: 1}
  a: {from: 1, to: 4, step: 0.5}
  P: {from: 9, to: 90, step: 3}
require: [a <= L - 1.5, a >= L / 5, L >= h]
structure:
  nodes: {A: [0, 0], B: [0, h], C: [L, h], D: [L, 0]}
  members:
    AB: {from: A, to: B, EI: EI}
    BC: {from: B, to: C, EI: 1.5*EI}
    CD: {from: C, to: D, EI: EI}
  supports: {A: fixed, C: {fix: [x]}, D: pin}
  loads:
    - {member: BC, at: a, fy: -P}
text: >
  The portal is fixed at A and pinned at D, and a support at C keeps it from swaying. Analyse it by
  moment distribution.
method: moment-distribution
parts:
  - {id: DFCD, ask: Distribution factor of CD at C, answer: 'DF(CD, C, modified=true)'}
  - {id: MBC, ask: 'End moment $M_{BC}$', answer: 'Mend(BC, B)', marks: 3}
  - {id: MCB, ask: 'End moment $M_{CB}$', answer: 'Mend(BC, C)', marks: 3}
  - {id: MAB, ask: 'End moment $M_{AB}$', answer: 'Mend(AB, A)', follows: [MBC]}
  - {id: VA, ask: Vertical reaction at A, answer: Ry(A), follows: [MBC, MCB], marks: 2}
examples:
  - parameters: {h: 2, L: 3, a: 1, P: 9}
    expected: {DFCD: 0.42857, MBC: -2.4615, MCB: 1.3846, MAB: 1.2308, VA: 6.359}
