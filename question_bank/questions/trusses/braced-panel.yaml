format: 1
title: Panel with two diagonals
topics: [truss, force method]
parameters:
  b: {from: 3, to: 6, step: 0.5}
  h: {from: 3, to: 5, step: 0.5}
  H: {from: 20, to: 90, step: 5}
  P: {from: 20, to: 100, step: 10}
structure:
  nodes: {A: [0, 0], B: [0, h], C: [b, h], D: [b, 0]}
  members:
    AB: {from: A, to: B, type: truss, EA: 2*EA}
    BC: {from: B, to: C, type: truss, EA: 2*EA}
    CD: {from: C, to: D, type: truss, EA: 2*EA}
    AD: {from: A, to: D, type: truss, EA: 2*EA}
    AC: {from: A, to: C, type: truss, EA: EA}
    BD: {from: B, to: D, type: truss, EA: EA}
  supports: {A: pin, D: roller}
  loads:
    - {node: B, fx: H}
    - {node: C, fy: -P}
text: >
  The diagonals pass each other without a joint, and both can take compression. Analyse the truss by
  the force method, with the force in BD as the redundant.
method: force
redundants: [N(BD)]
parts:
  - {id: NBD, ask: Force in bar BD, answer: N(BD), marks: 6}
  - {id: NAC, ask: Force in bar AC, answer: N(AC), follows: [NBD], marks: 2}
  - {id: NAB, ask: Force in bar AB, answer: N(AB), follows: [NBD]}
  - {id: NCD, ask: Force in bar CD, answer: N(CD), follows: [NBD]}
examples:
  - parameters: {b: 4, h: 3, H: 40, P: 60}
    expected: {NBD: -28.959, NAC: 21.041, NAB: 17.375, NCD: -72.625}
