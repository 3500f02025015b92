format: 1
title: Influence line of a two-span beam
topics: [influence lines, continuous beam, pattern loading]
parameters:
  L1: {from: 6, to: 12, step: 1}
  L2: {from: 6, to: 12, step: 1}
  a: {from: 2, to: 5, step: 1}
  g: {from: 8, to: 20, step: 2}
  q: {from: 10, to: 30, step: 2}
require: [a <= L1 - 2]
structure:
  nodes: {A: [0, 0], B: [L1, 0], C: [L1 + L2, 0]}
  members:
    AB: {from: A, to: B, EI: EI}
    BC: {from: B, to: C, EI: EI}
  supports: {A: pin, B: roller, C: roller}
  path: [A, B, C]
text: >
  The beam carries a dead load of {{g}} kN/m throughout, and a live load of {{q}} kN/m on any
  lengths. Find influence lines for its reactions by the Müller-Breslau principle, and use them to
  place the live load.
method: influence-line
parts:
  - id: RB
    ask: Influence ordinate for the reaction at B, with the unit load {{a}} m from A
    answer: influence(Ry(B), a)
    marks: 3
  - id: RBmax
    ask: Greatest vertical reaction at B
    answer: max_effect(Ry(B), dead=g, live=q)
    marks: 3
  - id: RAmax
    ask: Greatest vertical reaction at A
    answer: max_effect(Ry(A), dead=g, live=q)
    marks: 3
  - id: curved
    kind: written
    ask: Why are these influence lines curved, when those of a determinate beam are straight?
    answer: >
      An influence line is the shape that the beam takes when the restraint is removed and moved by
      one unit. A determinate beam then becomes a mechanism, whose pieces stay straight. This beam
      is still stable without the restraint, so it has to bend.
    rubric:
      - {for: Says that the line is the displaced shape of the released beam, marks: 1}
      - {for: Contrasts a mechanism with a stable beam that must bend, marks: 1}
examples:
  # Equal spans: x(3L² - x²)/2L³; 5wL/4; 3gL/8 + 7qL/16.
  - parameters: {L1: 8, L2: 8, a: 4, g: 10, q: 20}
    expected: {RB: 0.6875, RBmax: 300, RAmax: 100}
