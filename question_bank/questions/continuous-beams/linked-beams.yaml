format: 1
title: Beam that rests on another
topics: [continuous beam, force method, flexible support]
parameters:
  a: {from: 2, to: 5, step: 0.5}
  b: {from: 2, to: 5, step: 0.5}
  c: {from: 1, to: 2, step: 0.5}
  d: {choices: [1.5, 2]}
  w: {from: 6, to: 24, step: 1}
  k: {choices: [1.5, 2, 3]}
require: [d == (1.5 if a + b < 7 else 2)]
structure:
  nodes:
    {A: [0, 0], B: [a, 0], C: [a + b, 0], D: [a + b + c, 0], F: [0, -d], G: [a, -d], H: [a + b, -d]}
  members:
    AB: {from: A, to: B, EI: EI}
    BC: {from: B, to: C, EI: EI}
    CD: {from: C, to: D, EI: EI}
    FG: {from: F, to: G, EI: k*EI}
    GH: {from: G, to: H, EI: k*EI}
    BG: {from: B, to: G, type: truss}
  supports: {A: pin, C: roller, F: pin, H: roller}
  loads:
    - {member: BC, wy: -w}
    - {member: CD, wy: -w}
text: >
  A rigid pin-ended link BG joins the two beams, each of which is continuous past it. Analyse them
  by the force method, with the force in the link as the redundant.
method: force
redundants: [N(BG)]
parts:
  - {id: NBG, ask: Force in the link, answer: N(BG), marks: 6}
  - {id: RC, ask: Vertical reaction at C, answer: Ry(C), follows: [NBG], marks: 2}
  - id: MG
    ask: Bending moment in the lower beam at G
    answer: M(GH, 0)
    follows: [NBG]
    marks: 2
  - id: softer
    kind: written
    ask: How would the force in the link change if the lower beam were much less stiff, and why?
    answer: >
      It would shrink towards zero. The force is the gap that the load opens at the cut link,
      divided by the sum of the two beams' flexibilities there. A softer lower beam leaves the gap
      as it is and makes that sum larger.
    rubric:
      - {for: Says that the force becomes smaller in size, marks: 1}
      - {for: Argues from compatibility or from the larger flexibility, marks: 1}
examples:
  - parameters: {a: 2, b: 2, c: 2, d: 1, w: 8, k: 2}
    expected: {NBG: 1.3333, RC: 32.667, MG: -1.3333}
