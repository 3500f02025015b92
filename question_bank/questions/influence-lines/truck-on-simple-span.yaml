format: 1
title: Truck crossing a simple span
topics: [influence lines, moving loads, US units]
units: kip-ft
parameters:
  L: {from: 50, to: 90, step: 5}
  a: {from: 15, to: 35, step: 5}
  P1: {from: 6, to: 12, step: 2}
  P2: {from: 24, to: 40, step: 2}
  s: {from: 10, to: 16, step: 2}
require: [a < L / 2]
structure:
  nodes: {A: [0, 0], C: [a, 0], B: [L, 0]}
  members:
    AC: {from: A, to: C, EI: EI}
    CB: {from: C, to: B, EI: EI}
  supports: {A: pin, B: roller}
  path: [A, C, B]
text: >
  A truck crosses the bridge from A to B only. Its front axle carries {{P1}} kip and each of the other
  two {{P2}} kip. Each axle is {{s}} ft from the next. Use influence lines to find its worst
  effects.
method: influence-line
parts:
  - id: line
    kind: diagram
    ask: Influence line for the shear at C
    answer: influence(V(CB, 0))
    marks: 3
  - id: VCmax
    ask: Greatest positive shear at C
    answer: max_effect(V(CB, 0), axles=[P2, P2, P1], gaps=[s, s])
    follows: [line]
    marks: 2
  - id: MCmax
    ask: Greatest bending moment at C
    answer: max_effect(M(CB, 0), axles=[P2, P2, P1], gaps=[s, s])
    marks: 3
  - id: RAmax
    kind: choice
    ask: Which is nearest to the greatest reaction at A?
    options:
      - max_effect(Ry(A), axles=[P2, P2, P1], gaps=[s, s])
      - 0.8 * max_effect(Ry(A), axles=[P2, P2, P1], gaps=[s, s])
      - P2
      - 2 * P2 + P1
    answer: max_effect(Ry(A), axles=[P2, P2, P1], gaps=[s, s])
    marks: 2
examples:
  # The rear axle at C governs both; the others are then 26 ft and 12 ft from B.
  - parameters: {L: 60, a: 20, P1: 8, P2: 32, s: 14}
    expected:
      line.2: -1 / 3
      line.3: 2 / 3
      VCmax: (32 * 40 + 32 * 26 + 8 * 12) / 60
      MCmax: (32 * 40 + 32 * 26 + 8 * 12) * 20 / 60
      RAmax: A
