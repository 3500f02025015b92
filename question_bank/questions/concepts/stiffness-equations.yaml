format: 1
title: What the stiffness equations say
topics: [concept, stiffness method]
text: >
  What condition does each row of the stiffness equations $K D = P$ express?
solution: >
  Compatibility is built in when members share the movements of their joints, and the material law
  is in the member matrices. Each row then balances the member forces against the load at one
  coordinate.
parts:
  - id: answer
    kind: choice
    ask: Choose one.
    options:
      - Equilibrium of a joint in one direction
      - Compatibility of displacement at a release
      - Zero displacement at one of the supports
      - The stress-strain law of one of the members
    answer: A
