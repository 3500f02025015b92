format: 1
title: Fixed beam with a triangular load on half its span
topics: [fixed-end moments, force method, varying load]
parameters:
  L: {from: 6, to: 16, step: 0.2}
  w: {from: 10, to: 60, step: 1}
structure:
  nodes: {A: [0, 0], B: [L, 0]}
  members:
    AB: {from: A, to: B, EI: EI}
  supports: {A: fixed, B: fixed}
  loads:
    - {member: AB, wy: [-w, 0], start: 0, end: L / 2}
text: >
  The load falls evenly from {{w}} kN/m at A to nothing at mid-span. Derive the fixed-end moments by
  the force method, taking them as the redundants.
method: force
redundants: ['Mend(AB, A)', 'Mend(AB, B)']
parts:
  - {id: MAB, ask: 'End moment $M_{AB}$', answer: 'Mend(AB, A)', marks: 4}
  - {id: MBA, ask: 'End moment $M_{BA}$', answer: 'Mend(AB, B)', marks: 4}
  - {id: RB, ask: Vertical reaction at B, answer: Ry(B), follows: [MAB, MBA], marks: 2}
examples:
  - parameters: {L: 12, w: 20}
    expected: {MAB: 69, MBA: -21, RB: 6}
