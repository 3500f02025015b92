// What a question gives, on a paper and above its solution alike.
#import "style.typ": *
#import "prose.typ": prose

#let drawing(figure, scale: 100%) = context {
  let (width, height) = (figure.width * 1mm * scale, figure.height * 1mm * scale)
  let fit = calc.min(1, text-width() / width, 0.7 * text-height() / height)
  image(bytes(figure.svg), format: "svg", width: width * fit, alt: figure.description)
}

// An author's own. One that cannot be printed is not among the inputs.
#let picture(id, description) = if "image " + id in sys.inputs {
  let data = bytes(json(bytes(sys.inputs.at("image " + id))))
  context {
    let natural = measure(image(data))
    let fit = calc.min(1, text-width() / natural.width, 0.42 * text-height() / natural.height)
    image(data, width: natural.width * fit, alt: description)
  }
} else {
  panel(emph(description))
}

#let lead(question) = if question.lead != "" {
  block(
    width: 100%, inset: 7pt, stroke: 0.8pt, below: 14pt, sticky: true, breakable: false,
    align(center, strong(question.lead)),
  )
}

#let given(question) = {
  block(below: 10pt, sticky: true, breakable: false, grid(
    columns: (1fr, 28mm), align: (bottom, bottom + right),
    inset: (bottom: 6pt), stroke: (bottom: 0.6pt),
    heading(level: 1, [#question.id#h(0.9em)#question.title]),
    strong(question.worth),
  ))
  block(width: 100%, sticky: true, breakable: not question.brief, prose(question.text))
  let centred(body) = block(
    width: 100%, spacing: 10pt, sticky: true, breakable: false, align(center, body),
  )
  if question.figure != none { centred(drawing(question.figure)) }
  if question.image != none { centred(picture(question.id, question.image)) }
  if question.conventions != none {
    panel(sticky: true, breakable: false, text(size: 9.5pt, prose(question.conventions)))
  }
}

#let options(part) = grid(
  columns: (7mm, 1fr), row-gutter: 7pt,
  ..part.options.map(((letter, option)) => (strong(letter), prose(option))).flatten(),
)
