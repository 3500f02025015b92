format: 1
title: Portal
parameters:
  h: {from: 3, to: 6, step: 0.25}
  L: {from: 4, to: 10, step: 0.5}
  w: {from: 10, to: 40, step: 2}
  H: {from: 10, to: 60, step: 5}
  EI: {from: 20000, to: 60000, step: 5000}
  EA: {from: 1000000, to: 3000000, step: 500000}
structure:
  nodes: {A: [0, 0], B: [0, h], C: [L, h], D: [L, 0]}
  members:
    AB: {from: A, to: B, EI: EI, EA: EA}
    BC: {from: B, to: C, EI: 2*EI, EA: EA}
    CD: {from: C, to: D, EI: EI, EA: EA}
  supports: {A: fixed, D: fixed}
  loads:
    - {member: BC, wy: -w}
    - {node: B, fx: H}
text: Analyse the frame.
parts:
  - {id: sway, ask: Sway at B, answer: ux(B)}
  - {id: MCD, ask: End moment of CD at C, answer: 'Mend(CD, C)'}
  - {id: MDC, ask: End moment of CD at D, answer: 'Mend(CD, D)'}
  - {id: VD, ask: Vertical reaction at D, answer: Ry(D)}
