format: 1
title: Pratt truss by sections
topics: [truss, statics, method of sections]
parameters:
  a: {from: 3, to: 5, step: 0.5}
  h: {from: 3, to: 5, step: 0.5}
  P1: {from: 20, to: 60, step: 10}
  P2: {from: 40, to: 120, step: 10}
  P3: {from: 30, to: 90, step: 10}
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
  loads:
    - {node: B, fy: -P1}
    - {node: C, fy: -P2}
    - {node: D, fy: -P3}
text: Use statics, with a single section, to find the forces in bars BC, FG and CF.
method: statics
solution: |
  Cut FG, CF and BC, and keep the left part:

  - Moments about F: $N_{BC}$ = {{RA}} × {{a}} / {{h}} = {{NBC}} kN
  - Moments about C: $N_{FG}$ = −({{RA}} × {{2 * a}} − {{P1}} × {{a}}) / {{h}} = {{NFG}} kN
  - Vertical forces: $N_{CF}$ = ({{RA}} − {{P1}}) × {{hypot(a, h)}} / {{h}} = {{NCF}} kN

  Nothing else at joint G has a vertical component, so CG carries no force.
parts:
  - {id: RA, ask: Vertical reaction at A, answer: Ry(A), marks: 2}
  - {id: NBC, ask: Force in bar BC, answer: RA * a / h, positive: tension, marks: 2}
  - {id: NFG, ask: Force in bar FG, answer: (P1 - 2 * RA) * a / h, positive: tension, marks: 2}
  - id: NCF
    ask: Force in bar CF
    answer: (RA - P1) * hypot(a, h) / h
    positive: tension
    marks: 3
  - id: idle
    kind: choice
    ask: Which bar carries no force?
    options: [Bar CG, Bar BF, Bar DH, Bar GH]
    answer: A
examples:
  - parameters: {a: 4, h: 3, P1: 40, P2: 80, P3: 60}
    expected: {RA: 85, NBC: 113.33, NFG: -173.33, NCF: 75}
