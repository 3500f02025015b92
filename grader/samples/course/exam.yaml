format: 1
id: midterm                      # what the commands call this exam
title: Structural Analysis, midterm
instructions: Answer Q1, Q2, and one of Q3 and Q4. Give three significant figures.

# With no times, the exam is open from its issue until you release the marks.
# timezone: Europe/London
# opens: 2027-03-15 09:00
# closes: 2027-03-15 12:00
# minutes: 90                    # from each student's own start

questions:
  - {id: Q1, use: ./propped-cantilever.yaml, marks: 10}   # your own, beside this file
  - {id: Q2, use: two-span-beam, marks: 20}               # from the built-in bank
  - choose: 1                                             # the better answer counts
    of:
      - {id: Q3, use: sway-portal, marks: 20}
      - {id: Q4, use: l-frame, marks: 20}
