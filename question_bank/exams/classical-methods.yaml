format: 1
id: classical-methods
title: Structural analysis, four classical methods
instructions: |
  Answer all four questions: on influence lines, the force method, slope deflection and moment
  distribution. Each carries 25 marks.

  Give three significant figures. Where a number builds on an earlier one, a correct use of your
  own earlier answer earns its marks.
minutes: 180
questions:
  - {id: Q1, use: hinged-beam-influence, marks: 25}
  - {id: Q2, use: overhanging-beam, marks: 25}
  - {id: Q3, use: tee-frame, marks: 25}
  - {id: Q4, use: two-column-frame, marks: 25}
