format: 1
title: Beam with a triangular load and an end couple
topics: [determinate beam, statics, varying load]
parameters:
  L: {from: 4, to: 9, step: 0.5}
  w: {from: 12, to: 48, step: 2}
  C: {from: 10, to: 90, step: 5}
require: [C < w * L^2 / 12]
structure:
  nodes: {A: [0, 0], B: [L, 0]}
  members:
    AB: {from: A, to: B, EI: EI}
  supports: {A: pin, B: roller}
  loads:
    - {member: AB, wy: [0, -w]}
    - {node: B, mz: -C}
text: >
  The load on the beam rises evenly from nothing at A to {{w}} kN/m at B, where a clockwise couple
  of {{C}} kN·m also acts. Use statics to find the greatest sagging moment.
method: statics
solution: |
  At $x$ from A the load is $wx/L$, so the shear is
  $R_A - wx^2/2L$ and the moment is $R_A x - wx^3/6L$, a cubic.

  The shear is zero at $x$ = √(2 × {{L}} × {{RA}} / {{w}}) = {{x}} m. There the moment is
  {{RA}} × {{x}} − {{w}} × {{x}}³ / (6 × {{L}}) = {{Mspan}} kN·m.
parts:
  - {id: RA, ask: Vertical reaction at A, answer: Ry(A), marks: 3}
  - id: x
    ask: Distance from A to the point of zero shear
    answer: sqrt(2 * L * RA / w)
    marks: 3
  - id: Mspan
    ask: Greatest sagging moment
    answer: RA * x - w * x^3 / (6 * L)
    positive: sagging
    marks: 3
  - id: curve
    kind: choice
    ask: What kind of curve is the bending moment diagram?
    options: [A cubic, A parabola, A straight line, A curve of the fourth degree]
    answer: A
examples:
  - parameters: {L: 6, w: 30, C: 30}
    expected: {RA: 25, x: 3.1623, Mspan: 52.705}
