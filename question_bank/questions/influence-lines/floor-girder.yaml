format: 1
title: Girder loaded through floor beams
topics: [influence lines, floor beams, moving loads]
parameters:
  c: {from: 2, to: 4, step: 0.5}
  p: {from: 3, to: 6, step: 0.5}
  P1: {from: 12, to: 40, step: 2}
  P2: {from: 24, to: 80, step: 4}
  s: {from: 1.5, to: 3, step: 0.5}
require: [P2 > P1, c <= p]
structure:
  nodes: {G: [0, 0], H: [c, 0], J: [c + p, 0], K: [c + 2 * p, 0], L: [c + 3 * p, 0]}
  members:
    GH: {from: G, to: H, EI: EI}
    HJ: {from: H, to: J, EI: EI}
    JK: {from: J, to: K, EI: EI}
    KL: {from: K, to: L, EI: EI}
  supports: {H: pin, L: roller}
  path: [G, H, J, K, L]
  panels: true
text: >
  Load reaches the girder only through floor beams at G, H, J, K and L. A trolley with axles of
  {{P1}} kN and {{P2}} kN, {{s}} m apart, may cross the deck facing either way. Use influence lines.
method: influence-line
parts:
  - id: RH
    ask: Influence ordinate for the vertical reaction at H, with the unit load at G
    answer: influence(Ry(H), 0)
  - id: line
    kind: diagram
    ask: Influence line for the bending moment at J
    answer: influence(M(JK, 0))
    marks: 4
  - id: MJmax
    ask: Greatest bending moment at J under the trolley
    answer: max_effect(M(JK, 0), axles=[P1, P2], gaps=[s], reversible=true)
    follows: [line]
    marks: 3
  - id: VJKmax
    ask: Greatest positive shear in panel JK under the trolley
    answer: max_effect(V(JK, p / 2), axles=[P1, P2], gaps=[s], reversible=true)
    marks: 2
examples:
  - parameters: {c: 4, p: 4, P1: 18, P2: 24, s: 2}
    expected: {RH: 4 / 3, MJmax: 100, VJKmax: 24 / 3 + 18 / 6, line.1: -8 / 3, line.3: 8 / 3}
