format: 1
title: Why a stiffness matrix is symmetric
topics: [concept, stiffness method]
text: >
  Which principle explains why $k_{ij} = k_{ji}$ in every linear elastic structure?
solution: >
  The work that one set of forces does through the displacements of a second equals the work of the
  second through those of the first. For unit displacements at $i$ and at $j$, this reads
  $k_{ij} = k_{ji}$.
parts:
  - id: answer
    kind: choice
    ask: Choose one.
    options:
      - The reciprocal theorem of Maxwell and Betti
      - The principle of Saint-Venant
      - The assumption that plane sections stay plane
      - The parallel axis theorem
    answer: A
