format: 1
title: Joint hung from two bars
topics: [truss, stiffness method, stiffness matrix]
parameters:
  h: {from: 1.5, to: 4, step: 0.5}
  b: {from: 1.5, to: 4, step: 0.5}
  EA: {from: 20000, to: 80000, step: 5000}
  P: {from: 40, to: 150, step: 10}
  H: {from: 10, to: 40, step: 5}
structure:
  nodes: {O: [0, 0], A: [0, h], B: [-b, h]}
  members:
    OA: {from: O, to: A, type: truss, EA: EA}
    OB: {from: O, to: B, type: truss, EA: EA}
  supports: {A: pin, B: pin}
  loads:
    - {node: O, fx: H, fy: -P}
text: Joint O hangs from two pin-ended bars. Analyse it by the stiffness method.
method: stiffness
parts:
  - id: K
    kind: matrix
    ask: Stiffness matrix in the coordinates shown
    answer: K(ux(O), uy(O))
    marks: 4
  - {id: uO, ask: Horizontal displacement of O, answer: ux(O), unit: mm, follows: [K], marks: 2}
  - {id: vO, ask: Vertical displacement of O, answer: uy(O), unit: mm, follows: [K], marks: 2}
  - {id: NOA, ask: Force in bar OA, answer: N(OA), follows: [vO]}
  - {id: NOB, ask: Force in bar OB, answer: N(OB), follows: [uO, vO]}
examples:
  - parameters: {h: 1, b: 0.8391, EA: 100, P: 100, H: 0}
    expected:
      {K.1.1: 31.651, K.1.2: -37.72, K.2.2: 144.95, uO: -1191.8, vO: -1000, NOA: 100, NOB: 0}
  - parameters: {h: 4, b: 3, EA: 50000, P: 100, H: 30}
    expected: {K.1.1: 3600, K.1.2: -4800, K.2.2: 18900, uO: 1.9333, vO: -4.8, NOA: 60, NOB: 50}
