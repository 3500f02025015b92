format: 1
title: Equivalent joint loads
topics: [concept, loads]
text: >
  In the stiffness method, what is applied at the joints in place of a load that acts along a
  member?
solution: >
  Fixed-end actions are what locked joints exert on the member, so the member exerts their opposites
  on the joints. The fixed-end actions are added back when the member forces are found.
parts:
  - id: answer
    kind: choice
    ask: Choose one.
    options:
      - The fixed-end forces and moments, with their signs reversed
      - The fixed-end forces and moments, with their signs unchanged
      - The reactions of a simply supported span, with their signs reversed
      - The fixed-end moments alone, with their signs reversed
    answer: A
