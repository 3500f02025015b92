format: 1
title: Influence line for a truss diagonal
topics: [influence lines, truss, moving loads]
parameters:
  a: {from: 3, to: 6, step: 0.5}
  h: {from: 3, to: 6, step: 0.5}
  q: {from: 10, to: 30, step: 2}
  P: {from: 60, to: 150, step: 10}
structure:
  nodes:
    {A: [0, 0], B: [a, 0], C: [2 * a, 0], D: [3 * a, 0], E: [4 * a, 0],
     F: [a, h], G: [2 * a, h], H: [3 * a, h]}
  members:
    AB: {from: A, to: B, type: truss}
    BC: {from: B, to: C, type: truss}
    CD: {from: C, to: D, type: truss}
    DE: {from: D, to: E, type: truss}
    FG: {from: F, to: G, type: truss}
    GH: {from: G, to: H, type: truss}
    AF: {from: A, to: F, type: truss}
    EH: {from: E, to: H, type: truss}
    BF: {from: B, to: F, type: truss}
    CG: {from: C, to: G, type: truss}
    DH: {from: D, to: H, type: truss}
    CF: {from: C, to: F, type: truss}
    CH: {from: C, to: H, type: truss}
  supports: {A: pin, E: roller}
  path: [A, B, C, D, E]
  panels: true
text: >
  The deck delivers its load to the joints of the bottom chord. Traffic is {{q}} kN/m on any
  lengths, with one load of {{P}} kN anywhere. Use influence lines to find the bar forces that it
  can cause.
method: influence-line
parts:
  - id: line
    kind: diagram
    ask: Influence line for the force in bar CF
    answer: influence(N(CF))
    marks: 4
  - id: NCFmax
    ask: Force in CF when its tension is greatest
    answer: max_effect(N(CF), live=q, axles=[P])
    follows: [line]
    marks: 2
  - id: NCFmin
    ask: Force in CF when its compression is greatest
    answer: min_effect(N(CF), live=q, axles=[P])
    follows: [line]
    marks: 2
  - id: NFGmin
    ask: Force in FG when its compression is greatest
    answer: min_effect(N(FG), live=q, axles=[P])
    marks: 2
examples:
  # The line for CF is -5/12 at B and 5/6 at C, and crosses zero 16/3 m from A.
  - parameters: {a: 4, h: 3, q: 18, P: 120}
    expected:
      line.2: -5 / 12
      line.3: 5 / 6
      NCFmax: 5 / 6 * (120 + 18 * 16 / 3)
      NCFmin: -5 / 12 * (120 + 18 * 8 / 3)
      NFGmin: -4 / 3 * (120 + 18 * 8)
