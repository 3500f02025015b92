format: 1
title: Indeterminacy of beams
topics: [indeterminacy, continuous beam, hinge]
parameters:
  n: {from: 6, to: 18}
  c: {from: 2, to: 5}
structure:
  nodes: {A: [0, 0], B: [4, 0], C: [6, 0], D: [9, 0], E: [13, 0]}
  members:
    AB: {from: A, to: B, EI: EI}
    BC: {from: B, to: C, EI: EI, hinges: [C]}
    CD: {from: C, to: D, EI: EI}
    DE: {from: D, to: E, EI: EI}
  supports: {A: fixed, B: roller, D: roller, E: pin}
figure: {dimensions: false, stiffness: false}
text: |
  The beam shown has a hinge at C. A second beam, not shown, is fixed at one end and rests on {{n}}
  rollers, the last at its other end; it has {{c}} hinges, each within a span, and is stable.

  Loads may act in any direction in the plane. The two sides of a hinge turn separately.
method: statics
solution: |
  The second beam has 3 + {{n}} reactions, against 3 equations of
  equilibrium and one more for each hinge, so its static indeterminacy is {{n}} − {{c}} =
  {{staticSecond}}.

  It turns at each roller, and each hinge has a deflection and two rotations, so its kinematic
  indeterminacy is {{n}} + 3 × {{c}} = {{kinematicSecond}}.
parts:
  - {id: static, ask: Degree of static indeterminacy of the beam shown, answer: dsi()}
  - {id: kinematic, ask: Degree of kinematic indeterminacy of the beam shown, answer: dki()}
  - id: staticSecond
    ask: Degree of static indeterminacy of the second beam
    answer: n - c
    unit: count
    marks: 2
  - id: kinematicSecond
    ask: Degree of kinematic indeterminacy of the second beam
    answer: n + 3 * c
    unit: count
    marks: 2
examples:
  # Shown: 7 reactions less 4 equations; rotations at B, D and E, and three movements at C.
  - parameters: {n: 6, c: 2}
    expected: {static: 3, kinematic: 6, staticSecond: 4, kinematicSecond: 12}
