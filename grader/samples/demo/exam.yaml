format: 1
id: demo
title: Structural Analysis, sample exam
instructions: Answer every question. Give three significant figures, in the unit beside each box.
questions:
  - {id: Q1, use: two-span-beam, marks: 20}
  - {id: Q2, use: overhanging-beam, marks: 20}
  - {id: Q3, use: three-bar-truss, marks: 20}
  - {id: Q4, use: l-frame, marks: 20}
  - {id: Q5, use: sway-portal, marks: 20}
