format: 1
id: three-long-problems
title: Structural analysis, three long problems
instructions: |
  Answer all three questions, for 100 marks in all. Use the method that each names.

  Give three significant figures. Where a number builds on an earlier one, a correct use of your
  own earlier answer earns its marks.
minutes: 150
questions:
  - {id: Q1, use: tied-beam, marks: 30}
  - {id: Q2, use: stayed-beam, marks: 35}
  - {id: Q3, use: splayed-frame, marks: 35}
