format: 1
title: Four-span beam with mixed loads
topics: [continuous beam, moment distribution, varying load]
positive: clockwise
parameters:
  L1: {from: 5, to: 8, step: 1}
  L2: {from: 5, to: 7, step: 1}
  L3: {from: 4, to: 6, step: 1}
  L4: {from: 4, to: 6, step: 1}
  P1: {from: 20, to: 60, step: 5}
  w1: {from: 12, to: 30, step: 3}
  w2: {from: 6, to: 16, step: 2}
  P2: {from: 24, to: 64, step: 8}
structure:
  nodes:
    {A: [0, 0], B: [L1, 0], C: [L1 + L2, 0], D: [L1 + L2 + L3, 0], E: [L1 + L2 + L3 + L4, 0]}
  members:
    AB: {from: A, to: B, EI: EI}
    BC: {from: B, to: C, EI: EI}
    CD: {from: C, to: D, EI: EI}
    DE: {from: D, to: E, EI: EI}
  supports: {A: fixed, B: roller, C: roller, D: roller, E: fixed}
  loads:
    - {member: AB, at: L1 / 2, fy: -P1}
    - {member: BC, wy: [-w1, 0]}
    - {member: CD, wy: -w2}
    - {member: DE, at: 0.75 * L4, fy: -P2}
text: >
  The beam is built in at both ends. Find its support moments by moment distribution, and go on
  until no joint is out of balance by more than 0.05 kN·m.
method: moment-distribution
parts:
  - {id: FEMBC, ask: 'Fixed-end moment $M^F_{BC}$', answer: 'FEM(BC, B)'}
  - {id: DFCD, ask: Distribution factor of CD at C, answer: 'DF(CD, C)'}
  - {id: MBA, ask: 'End moment $M_{BA}$', answer: 'Mend(AB, B)', marks: 2}
  - {id: MCB, ask: 'End moment $M_{CB}$', answer: 'Mend(BC, C)', marks: 2}
  - {id: MDC, ask: 'End moment $M_{DC}$', answer: 'Mend(CD, D)', marks: 2}
  - {id: MAB, ask: 'End moment $M_{AB}$', answer: 'Mend(AB, A)', follows: [MBA]}
  - {id: MED, ask: 'End moment $M_{ED}$', answer: 'Mend(DE, E)', follows: [MDC]}
examples:
  - parameters: {L1: 6, L2: 6, L3: 4, L4: 4, P1: 10, w1: 15, w2: 1, P2: 16}
    expected:
      {FEMBC: -27, DFCD: 0.6, MBA: 19.76, MCB: 14.092, MDC: -1.5976, MAB: -1.3702, MED: 11.299}
