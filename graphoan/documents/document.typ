// The look of a PDF. The writer sets the page before this, and calls these functions after it.
#set par(justify: true, leading: 0.68em, spacing: 0.85em)
#show math.equation.where(block: true): set block(above: 0.95em, below: 0.95em)
#show heading: it => block(above: 1.5em, below: 1em, inset: (left: indent), sticky: true, {
  set par(justify: false)
  text(size: if it.level == 1 { 14pt } else { 12pt }, hyphenate: false, it.body)
})
#show outline.entry: set block(above: 0.9em)
#set list(indent: indent, marker: "–")
#set enum(indent: indent)

#let titled(title) = align(center, par(justify: false, text(size: 16pt, weight: "bold", hyphenate: false, title)))

#let cover(organisation, kind, title, lines, people, date) = page(numbering: none, {
  set par(justify: false)
  set text(size: 14pt, hyphenate: false)
  set align(center)
  organisation
  v(3fr)
  par(text(size: 20pt, weight: "bold", upper(kind)))
  v(4mm)
  titled(title)
  v(4mm)
  for each in lines { par(each) }
  v(2fr)
  set text(size: 12pt)
  align(right, grid(
    columns: (auto, 30mm, auto), column-gutter: 3mm, row-gutter: 8mm, align: left + bottom,
    ..people.map(((role, name)) => (role, line(length: 100%, stroke: 0.5pt), if name == "" { h(35mm) } else { name })).flatten(),
  ))
  v(2fr)
  date
})

#let contents(title) = {
  align(center, text(size: 14pt, weight: "bold", title))
  outline(title: none, indent: 6mm)
  pagebreak()
}

#let paragraph(resumed, leads, body) = block(width: 100%, sticky: leads, par(if not resumed { h(indent) } + body))

#let formulas(whole, lines) = block(width: 100%, breakable: not whole, above: 0.95em, below: 0.95em, {
  for each in lines { math.equation(block: true, each.body) }
})

#let sheet(caption, whole, shares, words, header, cells) = block(breakable: not whole, above: 1.3em, below: 1.3em, {
  set par(justify: false, leading: 0.5em)
  block(sticky: true, below: 0.7em, caption)
  set text(size: 10.5pt, hyphenate: false)
  table(
    columns: shares.map(share => share * 1fr), stroke: 0.5pt, inset: (x: 4pt, y: 4.5pt),
    align: (x, y) => horizon + if y > 0 and x in words { left } else { center },
    table.header(..header), ..cells.map(cell => table.cell(breakable: false, cell)),
  )
})

#let picture(caption, width, height, svg) = block(breakable: false, width: 100%, above: 1.2em, below: 1.3em, {
  set align(center)
  set par(justify: false)
  block(width: width, height: height, image(bytes(svg), format: "svg", width: 100%, height: 100%))
  par(text(hyphenate: false, caption))
})
