// Sets the document of kfield.report.content.model. Its strings are data, and are never evaluated.
#let report = json(bytes(sys.inputs.document))
#let spelt-out = json(bytes(sys.inputs.spelt_out))

#let ink = rgb("#1b2530")
#let soft = rgb("#55616d")
#let blue = rgb("#0b5687")
#let rule = 0.5pt + rgb("#d5dbe1")
#let tones = (info: soft, warning: rgb("#8f4e00"), error: rgb("#a8231a"))
#let tints = (info: rgb("#f3f6f8"), warning: rgb("#fff5e3"), error: rgb("#fdeeec"))
#let small(body) = text(size: 7pt, fill: soft, weight: "regular", body)

#set document(title: report.title + ": " + report.subtitle, date: none)
#set text(font: "DejaVu Sans", size: 8.3pt, fill: ink, lang: "en", ligatures: false)
#set par(leading: 0.62em, spacing: 1.05em)
#set page(
  paper: report.paper,
  margin: (x: 19mm, top: 18mm, bottom: 20mm),
  footer: context small(grid(
    columns: (1fr, auto),
    column-gutter: 2em,
    [#report.maker · #report.subtitle], [Page #counter(page).display("1 of 1", both: true)],
  )),
)
#show heading.where(level: 1): it => block(
  above: 2.4em, below: 1.1em, width: 100%, sticky: true, inset: (bottom: 5pt),
  stroke: (bottom: 1pt + ink), text(size: 12pt, it.body),
)
#show heading.where(level: 2): it => block(
  above: 1.7em, below: 0.7em, sticky: true, text(size: 10pt, fill: blue, it.body),
)
// A word too long for its column, such as a file's name, may break anywhere.
#show regex("\\S{26,}"): it => {
  if it.text.len() < 26 { it } else { it.text.clusters().map(box).join() }
}

// An option is typed as one word.
#show regex("--[a-z][a-z-]*"): box

#let cell-text(cell) = {
  if cell.anchor != none { link(label(cell.anchor), text(fill: blue, cell.text)) }
  else if cell.strong { strong(cell.text) }
  else { cell.text }
}
#let cell(it) = {
  set par(leading: 0.45em)
  cell-text(it)
  if it.detail != none { linebreak(); small(it.detail) }
}

#let layouts = (
  Paragraph: it => {
    let body = { if it.lead != none { strong(it.lead) + " " }; it.text }
    par(if it.minor { small(body) } else { body })
  },
  Equations: it => block(breakable: false, inset: (left: 1.5em), grid(
    columns: 2, column-gutter: 2em, row-gutter: 0.8em, align: bottom,
    ..it.lines.map(line => (line.text, small(line.detail))).flatten(),
  )),
  Facts: it => block(width: 100%, stroke: (y: rule), inset: (y: 6pt), breakable: false, grid(
    columns: (1fr,) * if it.facts.any(fact => fact.text.len() > 26) { 2 } else { 5 },
    column-gutter: 1em, row-gutter: 0.9em,
    ..it.facts.map(fact => stack(spacing: 0.55em, small(fact.detail), fact.text)),
  )),
  Table: it => block(breakable: it.rows.len() > 8, {
    let numeric = it.numeric.len() > 0 and it.numeric.last() == it.header.len() - 1
    set table.cell(breakable: false)
    table(
      columns: range(it.header.len()).map(at => if at in it.numeric { auto } else { 1fr }),
      align: (at, _) => if at in it.numeric { right } else { left },
      inset: (at, _) => (y: 3.5pt, left: if at == 0 { 0pt } else if numeric { 22pt } else { 8pt }, right: 0pt),
      stroke: (_, row) => (bottom: if row == 0 { 0.5pt + soft } else { rule }),
      table.header(..it.header.map(name => text(size: 7pt, fill: soft, weight: "bold", name))),
      ..it.rows.flatten().map(cell),
    )
    if it.caption != none { block(above: 0.7em, small(it.caption)) }
  }),
  Remarks: it => block(for remark in it.remarks {
    let tone = tones.at(remark.level)
    block(
      width: 100%, spacing: 3pt, inset: (x: 7pt, y: 5pt), breakable: false,
      fill: tints.at(remark.level), stroke: (left: 2pt + if remark.level == "info" { rule.paint } else { tone }),
      {
        set text(size: 7.8pt)
        text(fill: tone, weight: "bold", remark.label) + " "
        // The box keeps a right-to-left name from drawing in the number that follows it.
        if remark.subject != none { box(cell-text(remark.subject)) + ": " }
        remark.message + " "
        if remark.also != none { emph(remark.also) + " " }
        small(remark.source)
      },
    )
  }),
  Figures: it => for pair in it.figures.chunks(2) {
    block(breakable: false, grid(
      columns: (1fr, 1fr), column-gutter: 5mm,
      ..pair.map(figure => {
        image(bytes(figure.svg), format: "svg", width: 100%, alt: figure.alt)
        block(above: 0.5em, par(leading: 0.45em, small(strong(figure.title) + " " + figure.caption)))
      }),
    ))
  },
  Signatures: it => pad(top: 1em, grid(
    columns: it.roles.map(_ => 1fr), column-gutter: 14mm,
    ..it.roles.map(role => {
      strong(role)
      for blank in it.blanks {
        block(above: 10mm, width: 100%, stroke: (top: 0.5pt + ink), inset: (top: 3pt), small(blank))
      }
    }),
  )),
)

#let section(it, level) = {
  let to-sign = it.blocks.any(part => part.kind == "Signatures")
  show: body => if to-sign and it.blocks.all(part => part.at("rows", default: ()).len() < 15) {
    block(breakable: false, above: 2.4em, body)
  } else { body }
  [#heading(level: level, it.title)#label(it.anchor)]
  if it.gist != none { block(above: 0.7em, sticky: true, text(fill: soft, it.gist)) }
  for (at, part) in it.blocks.enumerate() {
    // A section's opening words stay on the page of what they introduce.
    let opens = at < 2 and at < it.blocks.len() - 1 and part.kind == "Paragraph"
    // So do its facts, or its figures would stand over the heading of the next section.
    let next = it.blocks.at(at + 1, default: (kind: none))
    let sticky = if opens { part.lead == none } else { part.kind == "Facts" and next.kind == "Figures" }
    block(sticky: sticky, (layouts.at(part.kind))(part))
  }
  for part in it.sections { section(part, level + 1) }
}

#block(width: 100%, stroke: (bottom: 1.2pt + ink), inset: (bottom: 8pt), {
  block(below: 0.9em, text(size: 17pt, weight: "bold", report.title))
  grid(
    columns: (1fr, auto), column-gutter: 1em,
    text(fill: soft, report.subtitle),
    link(label(report.status.anchor), text(fill: tones.at(report.level), weight: "bold", report.status.text)),
  )
})
#if spelt-out {
  small[No font on the computer that made this PDF has some characters of the input. Each of those
    is given by its Unicode number, as \[U+…\]. report.html shows them as they were typed.]
}
#for part in (..report.answers, report.worries) { section(part, 2) }

#block(breakable: false, above: 2em, {
  heading(level: 2, outlined: false)[Contents]
  outline(title: none, depth: 1)
})
#pagebreak(weak: true)
#for chapter in report.chapters { section(chapter, 1) }
