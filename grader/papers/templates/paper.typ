// A student's paper: a cover, then the questions.
#import "style.typ": *
#import "answers.typ": answer-space
#import "page.typ": ending
#import "prose.typ": prose
#import "question.typ": given, lead

#let field(label, value) = stack(spacing: 6pt, caption(label), value)

#let candidate(student, code) = block(width: 100%, stroke: 0.8pt, inset: 12pt, grid(
  columns: (1fr, auto), column-gutter: if code == none { 0pt } else { 14pt }, align: horizon,
  grid(
    columns: (3fr, 2fr), row-gutter: 15pt, column-gutter: 12pt, align: top,
    field("Name", text(size: 13pt, strong(student.name))),
    field("Student id", text(size: 13pt, strong(student.id))),
    grid.cell(colspan: 2, field("Signature", v(12pt) + line(length: 100%, stroke: hairline))),
  ),
  if code != none {
    align(center, stack(
      spacing: 9pt,
      image(bytes(code), format: "svg", width: 25mm, alt: "QR code of your personal link"),
      text(size: 7.5pt, fill: grey)[Your link. Keep it private.],
    ))
  },
))

#let marks-table(cover) = {
  set table(inset: (x: 7pt, y: 6.5pt), stroke: hairline)
  let total = (strong(cover.total), none)
  if cover.questions.len() <= 12 {
    return table(
      columns: (auto, 1fr, auto, 22mm), align: (left, left, right, right).map(x => x + horizon),
      table.header(..("Question", "Subject", "Marks", "Score").map(caption)),
      ..cover.questions.map(((id, title, marks)) => (strong(id), title, marks, none)).flatten(),
      table.cell(colspan: 2, strong[Total]), ..total,
    )
  }
  // A long list is set in three columns, without its subjects.
  let height = calc.ceil(cover.questions.len() / 3)
  let entries = cover.questions.map(((id, _, marks)) => (within(19mm, strong(id)), marks, none))
  let entry(row, column) = entries.at(column * height + row, default: (none,) * 3)
  table(
    columns: (24mm, 1fr, 1fr) * 3, align: (left, right, right), inset: (x: 6pt, y: 5pt),
    table.header(..("Question", "Marks", "Score").map(caption) * 3),
    ..range(height).map(row => range(3).map(column => entry(row, column))).flatten(),
    table.cell(colspan: 7, align: right, strong[Total]), ..total,
  )
}

#let cover-page(data) = {
  let cover = data.cover
  v(6mm)
  align(center, {
    block(below: 16pt, text(size: 21pt, strong(data.title)))
    let facts = cover.times + (("Marks", cover.total),)
    grid(
      columns: facts.len(), column-gutter: 26pt,
      ..facts.map(((label, value)) => field(label, value)),
    )
  })
  v(7mm)
  candidate(data.student, cover.code)
  v(4mm)
  heading(level: 1)[Instructions]
  v(3pt)
  prose(cover.instructions)
  list(..cover.rules, context [
    Check that you have all #counter(page).final().first() pages, each with your id at its foot.
  ])
  v(6mm)
  marks-table(cover)
  pagebreak(weak: true)
}

// A question is a chain of sticky blocks, so it moves to a new page whole unless it is longer than
// one. Measuring it instead would take half as long again.
#let paper(data) = {
  if data.cover != none { cover-page(data) }
  for question in data.questions {
    v(28pt, weak: true)
    lead(question)
    given(question)
    v(13pt, weak: true)
    for (index, part) in question.parts.enumerate() {
      answer-space(part, index + 1 < question.parts.len())
    }
  }
  ending(data.duplex)[This page is blank. You may use it for working.]
}
