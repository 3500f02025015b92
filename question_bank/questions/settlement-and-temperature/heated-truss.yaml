format: 1
title: Truss with a warm chord and a short bar
topics: [temperature, lack of fit, truss, virtual work, deflection]
parameters:
  a: {from: 3, to: 6, step: 0.5}
  h: {from: 2.5, to: 4, step: 0.5}
  T: {from: 20, to: 50, step: 2}
  e: {from: 4, to: 12, step: 1, unit: mm}
structure:
  nodes: {A: [0, 0], B: [a, 0], C: [2 * a, 0], D: [a, h]}
  members:
    AB: {from: A, to: B, type: truss}
    BC: {from: B, to: C, type: truss}
    AD: {from: A, to: D, type: truss}
    CD: {from: C, to: D, type: truss}
    BD: {from: B, to: D, type: truss}
  supports: {A: pin, C: roller}
  loads:
    - {member: AB, temperature: T, alpha: 0.000012}
    - {member: BC, temperature: T, alpha: 0.000012}
    - {member: AD, misfit: -e}
text: >
  The truss carries no load. Bar AD was made {{e}} mm too short, and bars AB and BC have become
  {{T}} °C warmer; their coefficient of expansion is $12 \times 10^{-6}$ per °C. Use virtual work to
  find how far the joints are from their intended positions.
method: virtual-work
solution: >
  The truss is statically determinate, so its bars change length freely and no force arises in any
  of them.
parts:
  - {id: vB, ask: Vertical displacement of B, answer: uy(B), unit: mm, marks: 4}
  - {id: uD, ask: Horizontal displacement of D, answer: ux(D), unit: mm, marks: 3}
  - {id: uC, ask: Horizontal displacement of C, answer: ux(C), unit: mm, marks: 2}
  - id: forces
    kind: choice
    ask: Which bars are stressed?
    options: [Only AB and BC, Only AD, 'Only AB, BC and AD', All five, None of these bars]
    answer: E
examples:
  - parameters: {a: 4, h: 3, T: 30, e: 6}
    expected: {vB: -6.92, uD: -2.31, uC: 2.88}
