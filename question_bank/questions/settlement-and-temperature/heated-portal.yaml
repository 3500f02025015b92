format: 1
title: Portal with a heated girder
topics: [temperature, frame, force method]
parameters:
  h: {from: 3, to: 5, step: 0.5}
  L: {from: 8, to: 14, step: 1}
  T: {from: 20, to: 50, step: 5}
  alpha: {choices: [0.00001, 0.000012]}
  EI: {from: 40000, to: 120000, step: 10000}
  k: {choices: [1.5, 2, 3]}
structure:
  nodes: {A: [0, 0], B: [0, h], C: [L, h], D: [L, 0]}
  members:
    AB: {from: A, to: B, EI: EI}
    BC: {from: B, to: C, EI: k*EI}
    CD: {from: C, to: D, EI: EI}
  supports: {A: pin, D: pin}
  loads:
    - {member: BC, temperature: T, alpha: alpha}
text: >
  The girder alone becomes {{T}} °C warmer through its whole depth; its coefficient of expansion is
  {{alpha * 1000000}} × 10⁻⁶ per °C. Analyse the portal by the force method, with the horizontal
  reaction at D as the redundant.
method: force
redundants: [Rx(D)]
solution: >
  The gap that the thrust closes is the girder's free expansion,
  $\alpha \, \Delta T \, L$ = {{alpha * 1000000}} × 10⁻⁶ × {{T}} × {{L}} m = {{growth}} mm.
parts:
  - {id: growth, ask: Free expansion of the girder, answer: alpha * T * L, unit: mm, marks: 2}
  - id: HD
    ask: Horizontal reaction at D
    answer: Rx(D) * growth / (alpha * T * L)  # in proportion to the student's own expansion
    positive: right
    marks: 6
  - {id: MB, ask: Bending moment in the girder, answer: 'M(BC, 0)', follows: [HD], marks: 2}
examples:
  - parameters: {h: 4, L: 10, T: 30, alpha: 0.000012, EI: 80000, k: 2}
    expected: {growth: 3.6, HD: -2.3478, MB: -9.3913}
