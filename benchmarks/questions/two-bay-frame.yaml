format: 1
title: Two-bay, two-storey frame
parameters:
  h1: {from: 3, to: 6, step: 0.5}
  h2: {from: 3, to: 5, step: 0.5}
  L1: {from: 4, to: 8, step: 0.5}
  L2: {from: 4, to: 8, step: 0.5}
  w: {from: 10, to: 40, step: 2}
  P: {from: 10, to: 60, step: 5}
  EI: {from: 20000, to: 60000, step: 5000}
  EA: {from: 1000000, to: 3000000, step: 500000}
structure:
  nodes:
    A: [0, 0]
    B: [L1, 0]
    C: [L1 + L2, 0]
    D: [0, h1]
    E: [L1, h1]
    F: [L1 + L2, h1]
    G: [0, h1 + h2]
    H: [L1, h1 + h2]
    I: [L1 + L2, h1 + h2]
  members:
    AD: {from: A, to: D, EI: EI, EA: EA}
    BE: {from: B, to: E, EI: EI, EA: EA}
    CF: {from: C, to: F, EI: EI, EA: EA}
    DG: {from: D, to: G, EI: EI, EA: EA}
    EH: {from: E, to: H, EI: EI, EA: EA}
    FI: {from: F, to: I, EI: EI, EA: EA}
    DE: {from: D, to: E, EI: 2*EI, EA: EA}
    EF: {from: E, to: F, EI: 2*EI, EA: EA}
    GH: {from: G, to: H, EI: 2*EI, EA: EA}
    HI: {from: H, to: I, EI: 2*EI, EA: EA}
  supports: {A: fixed, B: fixed, C: fixed}
  loads:
    - {member: DE, wy: -w}
    - {member: EF, wy: -w}
    - {member: GH, wy: -w}
    - {member: HI, wy: -w}
    - {node: D, fx: P}
    - {node: G, fx: P / 2}
text: Analyse the frame.
parts:
  - {id: sway, ask: Sway at G, answer: ux(G)}
  - {id: MCF, ask: End moment of CF at C, answer: 'Mend(CF, C)'}
  - {id: MFC, ask: End moment of CF at F, answer: 'Mend(CF, F)'}
  - {id: VC, ask: Vertical reaction at C, answer: Ry(C)}
