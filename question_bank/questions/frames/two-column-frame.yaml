format: 1
title: Three-span girder on two columns
topics: [frame, moment distribution]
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
  supports: {A: roller, D: fixed, E: pin, F: fixed}
  loads:
    - {member: AB, at: L1 / 2, fy: -P}
    - {member: CD, wy: -w}
text: >
  The girder is on a roller at A and built in at D. One column is pinned at its foot E, and the
  other is fixed at F. Analyse the frame by moment distribution.
method: moment-distribution
parts:
  - {id: DFBE, ask: Distribution factor of BE at B, answer: 'DF(BE, B, modified=true)'}
  - {id: MBA, ask: 'End moment $M_{BA}$', answer: 'Mend(AB, B)', marks: 3}
  - {id: MBE, ask: 'End moment $M_{BE}$', answer: 'Mend(BE, B)'}
  - {id: MCF, ask: 'End moment $M_{CF}$', answer: 'Mend(CF, C)', marks: 2}
  - {id: MDC, ask: 'End moment $M_{DC}$', answer: 'Mend(CD, D)'}
  - {id: RA, ask: Vertical reaction at A, answer: Ry(A), follows: [MBA]}
  - {id: Mspan, ask: Bending moment under the point load, answer: 'M(AB, L1 / 2)', follows: [MBA]}
examples:
  - parameters: {L1: 4, L2: 4, L3: 4, h1: 6, h2: 3, P: 160, w: 18}
    expected:
      {DFBE: 0.36364, MBA: 85.907, MBE: -45.457, MCF: 26.702, MDC: 29.007, RA: 58.523,
       Mspan: 117.05}
