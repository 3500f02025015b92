format: 1
title: Influence lines of a hinged beam
topics: [influence lines, determinate beam, hinge]
parameters:
  a: {from: 2, to: 5, step: 0.5}
  b: {from: 2, to: 3, step: 0.5}
  L: {from: 2, to: 8, step: 1}
  c: {from: 1.5, to: 3, step: 0.5}
  g: {from: 6, to: 14, step: 2}
  q: {from: 8, to: 20, step: 2}
  P: {from: 15, to: 60, step: 5}
require: [L >= b, L >= c]
structure:
  nodes:
    {A: [0, 0], B: [a, 0], C: [a + b / 2, 0], D: [a + b, 0], E: [a + b + L, 0],
     F: [a + b + L + c, 0]}
  members:
    AB: {from: A, to: B, EI: EI, hinges: [B]}
    BC: {from: B, to: C, EI: EI}
    CD: {from: C, to: D, EI: EI}
    DE: {from: D, to: E, EI: EI}
    EF: {from: E, to: F, EI: EI}
  supports: {A: pin, D: roller, E: roller}
  path: [A, B, C, D, E, F]
text: >
  The beam has a hinge at B. It carries a dead load of {{g}} kN/m throughout, a live load of {{q}}
  kN/m on any lengths, and one moving load of {{P}} kN. Use influence lines to find their worst
  effects.
method: influence-line
parts:
  - id: line
    kind: diagram
    ask: Influence line for the vertical reaction at D
    answer: influence(Ry(D))
    marks: 3
  - id: MD
    ask: Influence ordinate for the bending moment at D, with the unit load midway between A and B
    answer: influence(M(DE, 0), a / 2)
  - id: RDmax
    ask: Greatest vertical reaction at D
    answer: max_effect(Ry(D), dead=g, live=q, axles=[P])
    follows: [line]
    marks: 2
  - id: RDmin
    ask: Least vertical reaction at D (negative if the support must hold the beam down)
    answer: min_effect(Ry(D), dead=g, live=q, axles=[P])
    follows: [line]
    marks: 2
  - id: VCmin
    ask: Most negative shear at C
    answer: min_effect(V(CD, 0), dead=g, live=q, axles=[P])
    marks: 2
examples:
  # The line for the shear at C is -1 from B to C, and falls to nothing at A.
  - parameters: {a: 2, b: 2, L: 2, c: 2, g: 8, q: 10, P: 15}
    expected: {MD: -1, RDmax: 130, RDmin: 15, VCmin: -2 * (8 + 10) - 15, line.2: 2, line.6: -1}
