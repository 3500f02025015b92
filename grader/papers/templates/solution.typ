// A student's questions again, each with its keys, its working and its diagrams.
#import "style.typ": *
#import "key.typ": model-answer
#import "page.typ": ending, title-block
#import "prose.typ": prose, unwrapped
#import "question.typ": drawing, given, options

#let section(title) = block(above: 17pt, below: 9pt, sticky: true, heading(level: 2, title))

#let key-rows(part, keys) = {
  let keyed(answer) = {
    let key = keys.at(answer.item)
    (item-id(answer.item, 32mm), strong(key.key), small(key.range), key.marks)
  }
  let (letter, answer) = (part.letter, part.boxes.first())
  let sign = if answer.sign != "" { aside(answer.sign) }
  let ask = unwrapped(part.ask)
  let wide(body) = table.cell(colspan: 5, body)
  (table.hline(stroke: hairline), letter)
  if part.kind == "written" {
    let key = keys.at(answer.item)
    (ask, item-id(answer.item, 32mm), none, none, key.marks, none, wide(model-answer(key)))
  } else if part.kind == "choice" {
    (ask, ..keyed(answer), none, wide(options(part) + sign))
  } else if part.kind == "number" {
    (ask + if sign != none { linebreak() + sign }, ..keyed(answer))
  } else {
    let alike = part.boxes.all(each => each.kind == "shape" or each.sign == answer.sign)
    (wide(ask + if alike { h(0.6em) + sign }),)
    for each in part.boxes {
      let label = small(prose(each.label)) + if not alike { h(0.6em) + aside(each.sign) }
      (none, label, ..keyed(each))
    }
  }
}

#let key-table(question) = {
  set text(size: 10pt)
  table(
    columns: (auto, 1fr, auto, auto, auto, auto), align: (left, left, left, right, right, right),
    inset: (x: 5pt, y: 4.5pt), stroke: none,
    table.hline(stroke: 0.8pt),
    table.header(..("", "Part", "Item", "Key", "Accepted", "Marks").map(caption)),
    ..question.parts.map(part => key-rows(part, question.keys)).flatten(),
    table.hline(stroke: 0.8pt),
  )
}

#let working(method) = {
  section(prose(method.title))
  for (index, step) in method.steps.enumerate() {
    block(above: 14pt, below: 8pt, sticky: true, heading(level: 3)[
      Step #(index + 1).#h(0.6em)#prose(step.title)
    ])
    prose(step.blocks)
  }
}

// Side by side where two fit.
#let diagrams(figures) = {
  section[Diagrams]
  context {
    let widest = calc.max(..figures.map(figure => figure.width)) * 1mm
    let half = text-width() / 2 - 3mm
    let paired = figures.len() > 1 and 0.7 * widest <= half
    let scale = if paired { calc.min(0.85, half / widest) } else { 0.85 }
    let columns = if paired { 2 } else { 1 }
    for row in figures.chunks(columns) {
      block(breakable: false, spacing: 10pt, grid(
        columns: (1fr,) * columns, column-gutter: 6mm, align: center + top,
        ..row.map(figure => drawing(figure, scale: scale * 100%)),
      ))
    }
  }
}

#let solutions(data) = {
  title-block("Worked solutions", data.title)[#data.student.name#h(1.2em)#strong(data.student.id)]
  for (index, question) in data.questions.enumerate() {
    let solution = question.solution
    let long = solution.workings.len() + solution.figures.len() > 0
    if index > 0 and long { pagebreak() } else { v(28pt, weak: true) }
    given(question)
    section[Answers]
    let first = question.parts.first()
    let one-choice = question.parts.len() == 1 and first.kind == "choice" and first.brief
    block(breakable: not one-choice, key-table(question))
    if solution.text.len() > 0 { section[Explanation] + prose(solution.text) }
    for method in solution.workings { working(method) }
    if solution.figures.len() > 0 { diagrams(solution.figures) }
  }
  ending(data.duplex)[This page is blank.]
}
