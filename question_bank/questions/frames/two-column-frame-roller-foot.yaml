format: 1
title: What if a column stands on a roller?
topics: [what if, frame, moment distribution]
positive: clockwise
parameters:
  L1: {from: 4, to: 6, step: 1}
  L2: {from: 4, to: 6, step: 1}
  L3: {from: 4, to: 6, step: 1}
  h1: {from: 4, to: 6, step: 0.5}
  h2: {from: 3, to: 4, step: 0.5}
  P: {from: 80, to: 180, step: 10}
  w: {from: 12, to: 30, step: 3}
require: [h1 >= h2 + 1]
structure:
  nodes:
    {A: [0, 0], B: [L1, 0], C: [L1 + L2, 0], D: [L1 + L2 + L3, 0], E: [L1, -h1], F: [L1 + L2, -h2]}
  members:
    AB: {from: A, to: B, EI: EI}
    BC: {from: B, to: C, EI: EI}
    CD: {from: C, to: D, EI: EI}
    BE: {from: B, to: E, EI: 2*EI}
    CF: {from: C, to: F, EI: 2*EI}
  supports: {A: roller, D: fixed, E: roller, F: fixed}
  loads:
    - {member: AB, at: L1 / 2, fy: -P}
    - {member: CD, wy: -w}
text: >
  The frame was designed with a pin at E, but has been built with a roller there. Analyse it as
  built, by moment distribution.
method: moment-distribution
parts:
  - {id: MBA, ask: 'End moment $M_{BA}$', answer: 'Mend(AB, B)', marks: 4}
  - {id: MCB, ask: 'End moment $M_{CB}$', answer: 'Mend(BC, C)', marks: 2}
  - {id: MDC, ask: 'End moment $M_{DC}$', answer: 'Mend(CD, D)', marks: 2}
  - {id: RA, ask: Vertical reaction at A, answer: Ry(A), follows: [MBA]}
  - id: change
    kind: written
    ask: How does the roller change the moments in column BE and in span AB? Give your reasons.
    answer: >
      A roller gives no horizontal reaction, so BE has no shear and no moment: it is a prop, with no
      stiffness against the turning of B. Joint B is then less restrained, so the hogging moment in
      AB at B falls and the sagging moment under the load grows.
    rubric:
      - {for: 'Says that BE carries no moment, since E has no horizontal reaction', marks: 2}
      - {for: Says that AB hogs less at B and sags more, marks: 1}
examples:
  - parameters: {L1: 4, L2: 4, L3: 4, h1: 6, h2: 3, P: 160, w: 18}
    expected: {MBA: 65.811, MCB: -23.242, MDC: 30.442, RA: 63.547}
