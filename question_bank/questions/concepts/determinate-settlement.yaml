format: 1
title: Settlement of a determinate structure
topics: [concept, modelling]
text: >
  One support of a statically determinate structure settles slightly. What does the settlement
  cause?
solution: >
  Equilibrium alone fixes the forces, and the loads have not changed. The parts follow the support
  as rigid bodies, without strain.
parts:
  - id: answer
    kind: choice
    ask: Choose one.
    options:
      - Displacements, but no internal forces
      - Internal forces, but no change in the reactions
      - Internal forces in proportion to the stiffness
      - Internal forces in the nearest member only
    answer: A
