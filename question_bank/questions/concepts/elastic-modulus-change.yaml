format: 1
title: Changing the material of a frame
topics: [concept, materials]
text: >
  An indeterminate linear elastic frame of one material stands on rigid supports and carries only
  applied forces. The elastic modulus is doubled throughout. What happens?
solution: >
  The members share the load by their relative stiffness, which has not changed. The same forces
  then act on members that are twice as stiff.
parts:
  - id: answer
    kind: choice
    ask: Choose one.
    options:
      - Moments stay the same, and deflections are halved
      - Moments are doubled, and deflections stay the same
      - Moments are halved, and deflections are halved
      - Moments are doubled, and deflections are halved
    answer: A
