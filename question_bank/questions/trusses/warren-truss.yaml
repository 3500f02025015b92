format: 1
title: Warren truss with a side load
topics: [truss, statics, method of sections, US units]
units: kip-ft
parameters:
  a: {from: 12, to: 20, step: 2}
  h: {from: 8, to: 14, step: 1}
  P1: {from: 6, to: 16, step: 2}
  P2: {from: 24, to: 48, step: 2}
  H: {from: 4, to: 10, step: 1}
structure:
  nodes:
    {A: [0, 0], B: [a, 0], C: [2 * a, 0], D: [3 * a, 0],
     E: [a / 2, h], F: [1.5 * a, h], G: [2.5 * a, h]}
  members:
    AB: {from: A, to: B, type: truss}
    BC: {from: B, to: C, type: truss}
    CD: {from: C, to: D, type: truss}
    EF: {from: E, to: F, type: truss}
    FG: {from: F, to: G, type: truss}
    AE: {from: A, to: E, type: truss}
    BE: {from: B, to: E, type: truss}
    BF: {from: B, to: F, type: truss}
    CF: {from: C, to: F, type: truss}
    CG: {from: C, to: G, type: truss}
    DG: {from: D, to: G, type: truss}
  supports: {A: pin, D: roller}
  loads:
    - {node: B, fy: -P1}
    - {node: C, fy: -P2}
    - {node: E, fx: H}
text: Use statics, with a single section, to find the forces in bars BC, CF and FG.
method: statics
solution: |
  Cut FG, CF and BC, and keep the right part:

  - Moments about C: $N_{FG}$ = −{{RD}} × {{a}} / {{h}} = {{NFG}} kip
  - Moments about F: $N_{BC}$ = ({{RD}} × {{1.5 * a}} − {{P2}} × {{a / 2}}) / {{h}} = {{NBC}} kip
  - Vertical forces: $N_{CF}$ = ({{P2}} − {{RD}}) × {{hypot(a / 2, h)}} / {{h}} = {{NCF}} kip
parts:
  - {id: RD, ask: Vertical reaction at D, answer: Ry(D), marks: 3}
  - {id: NFG, ask: Force in bar FG, answer: -RD * a / h, positive: tension, marks: 2}
  - id: NBC
    ask: Force in bar BC
    answer: (3 * RD - P2) * a / (2 * h)
    positive: tension
    marks: 2
  - id: NCF
    ask: Force in bar CF
    answer: (P2 - RD) * hypot(a / 2, h) / h
    positive: tension
    marks: 3
examples:
  - parameters: {a: 12, h: 8, P1: 12, P2: 36, H: 9}
    expected: {RD: 30, NFG: -45, NBC: 40.5, NCF: 7.5}
