format: 1
title: Meaning of a stiffness coefficient
topics: [concept, stiffness method]
text: >
  What is the entry $k_{ij}$ of a structure's stiffness matrix?
solution: >
  Column $j$ lists the forces needed to hold the shape in which coordinate $j$ has moved by one unit
  and no other has moved. A displacement under a unit force, with the rest free, is a flexibility
  coefficient.
parts:
  - id: answer
    kind: choice
    ask: Choose one.
    options:
      - The force at $i$ for a unit displacement at $j$, with the other coordinates held still
      - The force at $i$ for a unit displacement at $j$, with the other coordinates free to move
      - The displacement at $i$ for a unit force at $j$, with the other coordinates held still
      - The displacement at $i$ for a unit force at $j$, with the other coordinates free to move
    answer: A
