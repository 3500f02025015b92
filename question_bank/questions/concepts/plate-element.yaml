format: 1
title: An element for a floor slab
topics: [concept, element types]
text: >
  The bending moments in a flat slab under gravity load are wanted. Which type of two-dimensional
  element can give them?
solution: >
  Only the plate element has stiffness against deflection out of its plane. The others carry forces
  in their own plane alone.
parts:
  - id: answer
    kind: choice
    ask: Choose one.
    options:
      - A plate bending element
      - A plane stress element
      - A plane strain element
      - A membrane element
    answer: A
