format: 1
id: concepts-and-problems
title: Structural analysis, concepts and two problems
instructions: |
  Answer every question, for 100 marks in all. Q1 to Q20 are multiple choice and carry 2 marks
  each; a wrong letter costs nothing. Q21 and Q22 carry 30 marks each.

  Give three significant figures. Where a number builds on an earlier one, a correct use of your
  own earlier answer earns its marks.
minutes: 120
questions:
  - {id: Q1, use: plane-frame-freedoms, marks: 2}
  - {id: Q2, use: space-truss-freedoms, marks: 2}
  - {id: Q3, use: grillage-freedoms, marks: 2}
  - {id: Q4, use: inextensible-portal-freedoms, marks: 2}
  - {id: Q5, use: stiffness-coefficient, marks: 2}
  - {id: Q6, use: stiffness-equations, marks: 2}
  - {id: Q7, use: linear-analysis, marks: 2}
  - {id: Q8, use: singular-stiffness-matrix, marks: 2}
  - {id: Q9, use: stiffness-symmetry, marks: 2}
  - {id: Q10, use: truss-element, marks: 2}
  - {id: Q11, use: plate-element, marks: 2}
  - {id: Q12, use: plane-strain-model, marks: 2}
  - {id: Q13, use: symmetry-boundary, marks: 2}
  - {id: Q14, use: rigid-diaphragm, marks: 2}
  - {id: Q15, use: determinate-settlement, marks: 2}
  - {id: Q16, use: equivalent-joint-loads, marks: 2}
  - {id: Q17, use: pattern-loading, marks: 2}
  - {id: Q18, use: tributary-load, marks: 2}
  - {id: Q19, use: elastic-modulus-change, marks: 2}
  - {id: Q20, use: steel-grade, marks: 2}
  - {id: Q21, use: three-bar-truss, marks: 30}
  - {id: Q22, use: beam-stiffness-matrix, marks: 30}
