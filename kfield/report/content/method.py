"""The methods that this study used, and no others, for a reviewer who will never run kfield."""

from kfield.report import wording
from kfield.report.content.context import Context
from kfield.report.content.model import Block, Cell, Equations, Paragraph, Section

_BOOK = "Oosterbaan and Nijland (1994)"
_PLOT_EQUATIONS = {
    "recession": (
        Cell("q L² = 2π Kb d h′ + 3.449 Ka h′ h*", "falling water table, patterns I to III"),
        Cell("q L² = 3.594 λ (h³ − he³)", "falling water table, pattern IV"),
    ),
    "steady": (
        Cell("q L² = 8 Kb d h′ + 4 Ka h′ h*", "steady flow, patterns I to III"),
        Cell("q L² = 4 λ (h³ − he³)", "steady flow, pattern IV"),
    ),
}
_KIRKHAM = "h (1 − q/Ka) = q L (F/Kb + E)"
_DESIGN_EQUATIONS = {
    "hooghoudt": "q L² = 8 Kb d (h − he) + 4 Ka (h² − he²)",
    "ernst": "h = q h/Ka + q L²/(8 ΣKD) + q L Ω + he",
    "ernst-1976": "q L² = (1 − q/Ka)(8 Kb d (h − he) + 4 Ka (h² − he²))",
    "ernst-1976-simple": "L² = 4 Ka h²/q + (√(c² + 8 ΣKD h/q) − c)²",
    "wu-chieng": "q L² = 8 Kb de (h − he) + 4 Ka (h² − he²)",
    "kirkham": _KIRKHAM,
    "toksoz-kirkham": _KIRKHAM,
    "glover-dumm": "t = μ ln(1.16 h₀/h) (L²/(π² (Kb d + Ka (h₀ + h)/4)) + E L)",
    "wells": "dh/dX = q (Z² − X²)/(2 X ΣKD)",
}
# Each meaning, by the text that shows an equation to need it.
_DESIGN_SYMBOLS = {
    "q": "q: drainage rate",
    "h": "h: head midway",
    "L": "L: spacing",
    "Ka": "Ka: K above the drains",
    "Kb": "Kb: K below them",
    " d ": "d: equivalent depth",
    " de ": "de: Wu and Chieng's equivalent depth",
    "c²": "c: the allowance for radial resistance in Ernst's eq. 40",
    "he": "he: head at the drain, which is q L times the entrance resistance",
    "E": "E: entrance resistance",
    "ΣKD": "ΣKD: transmissivity of the soil",
    "Ω": "Ω: radial resistance",
    "F": "F: Kirkham's series",
    "h₀": "h₀: head a time t earlier; μ: drainable porosity",
    "X": "X: distance from a well; Z: radius of the area that it drains",
}
_REFERENCES = {
    _BOOK: "Determining the saturated hydraulic conductivity. Chapter 12 in H.P. Ritzema (ed.), "
    "Drainage Principles and Applications, ILRI Publication 16, Wageningen.",
    "Ernst (1976)": "Second and third degree equations for the determination of the spacing "
    "between parallel drainage channels. Nota 896, ICW, Wageningen.",
    "Gabriels (1983)": "Drainage of agricultural lands. College on Soil Physics, ICTP, Trieste.",
    "Wu and Chieng (1991)": "A convenient drain spacing formula for layered soils. Canadian "
    "Agricultural Engineering 33, 239–243.",
    "Oosterbaan (2017)": "Subsurface land drainage by tube wells. ILRI, Wageningen.",
}
# Where the form of each design method that kfield uses is set out.
_SOURCES = {
    "hooghoudt": "Ernst (1976)",
    "ernst": "Gabriels (1983)",
    "ernst-1976": "Ernst (1976)",
    "ernst-1976-simple": "Ernst (1976)",
    "wu-chieng": "Wu and Chieng (1991)",
    "kirkham": "Gabriels (1983)",
    "toksoz-kirkham": "Wu and Chieng (1991)",
    "wells": "Oosterbaan (2017)",
}


def method_chapter(context: Context) -> Section:
    """How K, its limits and the spacings were found."""
    methods = dict.fromkeys(
        design.method
        for design in context.findings.designs.values()
        if design.method and design.status == "ok"
    )
    cited = {_BOOK} | {_SOURCES.get(method) for method in methods}
    references = [
        Paragraph(text, f"{name}.", minor=True)
        for name, text in _REFERENCES.items()
        if name in cited
    ]
    blocks = [*_plots(context), *_holes(context), *_designs(context, list(methods)), *references]
    return Section("Method", "method", blocks)


def _plots(context: Context) -> list[Block]:
    regimes = dict.fromkeys(plot.regime for plot in context.findings.plots.values())
    if not regimes:
        return []
    return [
        Paragraph(
            "K follows from the discharge q and the head h between drains that lie L apart. "
            "Ka is K above the drains, Kb is K below them, and d is Hooghoudt's equivalent depth. "
            "The shape of q/h′ against h* shows where the water flows: level in pattern I, a line "
            "through the origin in II, a rising line above the origin in III, and an upward curve "
            "in IV, where Ka = λ h.",
            "K from the drains.",
        ),
        Equations([equation for regime in regimes for equation in _PLOT_EQUATIONS[regime]]),
        Paragraph(
            "The weighted fit uses these equations, with a scatter in proportion to the flow. Its "
            "limits are Student's, and count each recession event as one observation; readings "
            "without dates count singly. The textbook figures follow Procedures 1 to 4 of "
            f"{_BOOK}, §12.7, exactly, with its coefficients and every reading as independent."
        ),
    ]


def _holes(context: Context) -> list[Block]:
    methods = {hole.method for hole in context.findings.holes.values()}
    blocks: list[Block] = []
    if "auger" in methods:
        text = (
            "K follows from the rise of the water in an emptied hole, over the first quarter of "
            "the recovery. The shape factor solves Laplace's equation for that hole and its "
            f"barrier. The textbook K uses Ernst's approximate factor, as in {_BOOK}, §12.6."
        )
        blocks.append(Paragraph(text, "Auger holes."))
    if "inversed" in methods:
        text = (
            "With h the height of the water in a hole of radius r, ln(h + r/2) falls in time at "
            "the rate 2K/r once the soil is saturated. K comes from the straight part of that "
            "line; the textbook K comes from all readings."
        )
        blocks.append(Paragraph(text, "Inversed auger holes."))
    if context.findings.surveys and len(context.findings.holes) > 1:
        text = (
            "The geometric mean represents the holes, with Student's limits on ln K. Each hole "
            "counts once, however often it was tested. The limits of a single hole show only how "
            "well its own readings fit: the soil varies far more from hole to hole."
        )
        blocks.append(Paragraph(text, "Surveys."))
    return blocks


def _designs(context: Context, methods: list[str]) -> list[Block]:
    if not methods:
        return []
    equations = [
        Cell(_DESIGN_EQUATIONS[method], wording.method_name(method))
        for method in methods
        if method in _DESIGN_EQUATIONS
    ]
    if any(design.ka_per_head for design in context.findings.designs.values()):
        equations.append(Cell("q L² = 4 λ (h³ − he³)", "soil of pattern IV"))
    symbols = [
        meaning
        for symbol, meaning in _DESIGN_SYMBOLS.items()
        if any(symbol in equation.text for equation in equations)
    ]
    text = (
        f"The designs follow {'; '.join(map(wording.method_name, methods))}. The limits of a "
        "spacing come from the joint uncertainty of all that was fitted, and the cautious spacing "
        "is the lower one. The criterion and the geometry count as exact, and the site is taken "
        "to have the soil that was measured."
    )
    blocks: list[Block] = [Paragraph(text, "Spacing.")]
    if equations:
        blocks += [Equations(equations), Paragraph(f"{'; '.join(symbols)}.", minor=True)]
    return blocks
