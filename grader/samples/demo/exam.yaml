format: 1
id: demo
title: Structural Analysis, sample exam
instructions: Answer every question. Give three significant figures, in the unit beside each box.
questions:
  - {id: Q1, use: two-span-beam}
  - {id: Q2, use: overhanging-beam}
  - {id: Q3, use: three-bar-truss}
  - {id: Q4, use: l-frame}
  - {id: Q5, use: sway-portal}
