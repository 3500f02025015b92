format: 1
title: Continuous beam by Kani's method
topics: [continuous beam, Kani's method]
positive: clockwise
parameters:
  L1: {from: 4, to: 6, step: 1}
  L2: {from: 5, to: 8, step: 0.5}
  L3: {from: 4, to: 6, step: 1}
  a: {from: 1.5, to: 3, step: 0.5}
  P: {from: 40, to: 100, step: 10}
  w1: {from: 20, to: 40, step: 2}
  w2: {from: 10, to: 18, step: 2}
require: [a <= L1 - 1.5]
structure:
  nodes: {A: [0, 0], B: [L1, 0], C: [L1 + L2, 0], D: [L1 + L2 + L3, 0]}
  members:
    AB: {from: A, to: B, EI: EI}
    BC: {from: B, to: C, EI: 1.5*EI}
    CD: {from: C, to: D, EI: EI}
  supports: {A: fixed, B: roller, C: roller, D: fixed}
  loads:
    - {member: AB, at: a, fy: -P}
    - {member: BC, wy: -w1}
    - {member: CD, wy: -w2}
text: Find the support moments by Kani's method, and then the greatest sagging moment in BC.
method: kani
parts:
  - {id: MBA, ask: 'End moment $M_{BA}$', answer: 'Mend(AB, B)', marks: 3}
  - {id: MCB, ask: 'End moment $M_{CB}$', answer: 'Mend(BC, C)', marks: 3}
  - {id: MAB, ask: 'End moment $M_{AB}$', answer: 'Mend(AB, A)', follows: [MBA]}
  - {id: MDC, ask: 'End moment $M_{DC}$', answer: 'Mend(CD, D)', follows: [MCB]}
  - {id: Mspan, ask: Greatest sagging moment in BC, answer: Mmax(BC), follows: [MBA, MCB], marks: 2}
examples:
  - parameters: {L1: 5, L2: 6, L3: 5, a: 2, P: 80, w1: 24, w2: 16}
    expected: {MBA: 59.755, MCB: 56.45, MAB: -46.923, MDC: 21.775, Mspan: 49.904}
