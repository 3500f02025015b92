// What every page has: its size, its fonts, whose it is, and its number.
#import "style.typ": *

#let sizes = (a4: (210mm, 297mm), letter: (8.5in, 11in))
#let kinds = (paper: none, solutions: "Worked solutions", key: "Marking key")

#let unbroken(words) = words.replace("\u{200b}", "")

#let page-number(data) = here().page() + data.at("pages-before", default: 0)

#let running-head(data) = context if page-number(data) > 1 {
  set text(size: 9pt)
  let name = if "student" in data { data.student.name }
  grid(
    columns: (1fr, auto), inset: (bottom: 5pt), stroke: (bottom: hairline), align: bottom,
    within(0.58 * text-width(), data.title), within(0.38 * text-width(), name),
  )
}

#let running-foot(data) = context {
  set text(size: 9pt)
  let (number, count) = (page-number(data), counter(page).final().first())
  let middle = if data.kind != "paper" {
    strong(upper(kinds.at(data.kind)))
  } else {
    let last = locate(<ending>).page()
    if number < last { emph[Continued] } else if number == last { strong[End of paper] }
  }
  grid(
    columns: (1fr, auto, 1fr), align: (left, center, right),
    if "student" in data { within(0.34 * text-width(), strong(unbroken(data.student.id))) },
    middle,
    if data.kind == "key" [Page #number] else [Page #number of #count],
  )
}

#let pages(data, body) = {
  let whose = if "student" in data { data.student.id }
  set document(
    title: (data.title, kinds.at(data.kind), whose).filter(each => each != none).join(", "),
    keywords: data.contents,
    date: none,
  )
  let (width, height) = sizes.at(data.size)
  set page(
    width: width, height: height, margin: margin,
    header: running-head(data), footer: running-foot(data),
  )
  set text(font: json(bytes(sys.inputs.fonts)), size: 10.5pt, weight: 450, hyphenate: false)
  set strong(delta: 250)
  set par(leading: 0.62em, spacing: 0.95em)
  set list(indent: 2pt, body-indent: 7pt, spacing: 0.75em)
  set enum(indent: 2pt, body-indent: 7pt, spacing: 0.75em)
  // The raised dot of New Computer Modern is so wide that kN·m reads as two words.
  show "·": set text(font: "Libertinus Serif")
  show heading: set text(size: 10.5pt)
  show heading.where(level: 1): set text(size: 12.5pt)
  show heading.where(level: 2): set text(size: 11.5pt)
  body
}

// For `duplex`, ends on the back of a sheet, so that the next student starts a new one.
#let ending(duplex, blank) = {
  place[#box(width: 1pt, height: 1pt)<ending>]
  context if duplex and calc.odd(locate(<ending>).page()) {
    pagebreak()
    align(center, aside(emph(blank)))
  }
}

#let title-block(kind, title, beneath) = block(
  width: 100%, inset: (bottom: 9pt), stroke: (bottom: 1pt), below: 16pt,
  {
    caption(kind)
    block(above: 8pt, below: 10pt, text(size: 17pt, strong(title)))
    beneath
  },
)
