format: 1
title: Load on a floor beam
topics: [concept, loads]
text: >
  A one-way slab carries 5 kN/m², its own weight included. It is simply supported between parallel
  beams that are 3 m apart and 8 m long. What load does it put on an interior beam?
solution: >
  The beam takes half of the slab on each side, a strip 3 m wide: 5 × 3 = 15 kN/m. Its own length
  does not matter.
parts:
  - id: answer
    kind: choice
    ask: Choose one.
    options:
      - 15 kN/m
      - 7.5 kN/m
      - 30 kN/m
      - 40 kN/m
    answer: A
