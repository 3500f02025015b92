format: 1
id: five-pairs
title: Structural analysis, five pairs of questions
instructions: |
  Answer five questions, one from each pair: Q1 or Q2, Q3 or Q4, Q5 or Q6, Q7 or Q8, and Q9 or Q10.
  Each carries 20 marks. If you answer both of a pair, the better one counts.

  Give three significant figures. Where a number builds on an earlier one, a correct use of your
  own earlier answer earns its marks.
minutes: 180
questions:
  - choose: 1  # slope deflection
    of:
      - {id: Q1, use: three-span-beam, marks: 20}
      - {id: Q2, use: sway-portal, marks: 20}
  - choose: 1  # moment distribution
    of:
      - {id: Q3, use: four-span-beam, marks: 20}
      - {id: Q4, use: braced-portal, marks: 20}
  - choose: 1  # Kani's method
    of:
      - {id: Q5, use: kani-beam, marks: 20}
      - {id: Q6, use: symmetric-portal, marks: 20}
  - choose: 1  # flexibility method
    of:
      - {id: Q7, use: propped-two-span-beam, marks: 20}
      - {id: Q8, use: l-frame, marks: 20}
  - choose: 1  # stiffness method
    of:
      - {id: Q9, use: pinned-two-span-beam, marks: 20}
      - {id: Q10, use: two-bar-joint, marks: 20}
