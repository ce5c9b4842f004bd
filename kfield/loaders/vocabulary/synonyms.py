"""The one table of names: what a header may be called, and what that means in each table.

A *term* is what a header says, such as "depth". A *role* is what the column is for, which also
depends on its table: that depth is the water table's in Drains, and the hole's in Holes.
"""

from collections.abc import Mapping

from kfield.fielddata import SCENARIO_SETTINGS
from kfield.units import Dimension

# Letter case, accents, spacing, punctuation and the words of FILLERS do not matter.
SYNONYMS: Mapping[str, str] = {
    "plot": "plot, plot name, plot id, plot no, plot number, field, field name, field id, parcel, "
    "parcelle, parcela, talhão, Parzelle, Feld, perceel, proefveld",
    "site": "site, site id, station, location, lieu, sitio, local, Standort, locatie",
    "hole": "hole, hole name, hole id, hole no, hole nr, hole number, auger hole, auger hole no, "
    "borehole, boring, trou, sondage, agujero, sondeo, barreno, furo, Bohrloch, Bohrung, boorgat",
    "name": "name, id, no, nr, number, code, observ, observation, sample, point, nom, numéro, "
    "nombre, nome, Nummer, naam",
    "date": "date, date time, date and time, timestamp, date et heure, horodatage, fecha, "
    "fecha y hora, fecha hora, data, data e hora, data hora, Datum, Datum Zeit, Datum Uhrzeit, "
    "Zeitstempel, datum tijd",
    "time": "time, t, elapsed, elapsed time, time elapsed, time since start, duration, temps, "
    "temps écoulé, durée, tiempo, tempo, Zeit, tijd",
    "clock": "clock, clock time, time of day, hour, heure, hora, Uhrzeit, tijdstip",
    "day": "day, days, day of year, doy, jour, día, Tag, dag",
    "month": "month, month year, year month, mois, mes, Monat, maand",
    "year": "year, année, año, ano, Jahr, jaar",
    "discharge": "discharge, q, flow, flow rate, discharge rate, drain discharge, drain flow, "
    "drain outflow, outflow, drainage, drainage flow, drainage discharge, tile flow, "
    "tile discharge, tile drainage, subsurface drainage, specific discharge, débit, débit drainé, "
    "débit des drains, débit de drainage, écoulement, caudal, caudal drenado, descarga, gasto, "
    "vazão, Abfluss, Dränabfluss, Drainabfluss, Durchfluss, Abflussspende, afvoer, drainafvoer, "
    "debiet",
    "head": "head, hydraulic head, total head, water table height, height of water table, "
    "head above drain, height above drain, water table above drain, water level above drain, "
    "water table height above drain, charge, charge hydraulique, hauteur de nappe, carga, "
    "carga hidráulica, Druckhöhe, Aufwölbung, opbolling, drukhoogte",
    "h": "h, ht",
    "water_table_depth": "water table depth, depth of water table, depth to water table, wtd, "
    "wt depth, gwt depth, groundwater depth, depth to groundwater, groundwater table depth, "
    "water table below surface, water level below surface, static level, static water level, "
    "profondeur de la nappe, profundidad del nivel freático, profundidad freática, "
    "profundidad de la capa freática, profundidade do lençol freático, profundidade do lençol, "
    "profundidade do nível freático, Flurabstand, Grundwasserflurabstand, Grundwassertiefe, "
    "grondwaterdiepte, ontwateringsdiepte",
    "water_table_elevation": "water table elevation, wt elevation, groundwater elevation, "
    "water level elevation, water elevation, wte, cote de la nappe, cote piézométrique, "
    "cota freática, cota del nivel freático, cota do lençol freático, Grundwasserhöhe",
    "elevation": "elevation, cote, cota",
    "water_table": "water table, water table level, wt, gwt, gwl, groundwater, groundwater level, "
    "groundwater table, phreatic level, piezometer, nappe, niveau de la nappe, "
    "niveau piézométrique, nivel freático, capa freática, lençol freático, Grundwasserstand, "
    "Grundwasserspiegel, grondwaterstand, gws, stijghoogte",
    "level": "level, water level, wl, niveau, niveau d'eau, nivel, nivel de agua, nível d'água, "
    "Wasserstand, Wasserspiegel, waterstand, waterpeil, peil",
    "depth_to_water": "depth to water, dtw, depth to water level, water level depth, "
    "profondeur de l'eau, profundidad al agua, profundidad del agua, profundidade da água, "
    "Abstich",
    "height": "height, water height, water column, height of water, height of water column, "
    "water column height, hauteur, hauteur d'eau, altura, altura de agua, columna de agua, "
    "coluna de água, Höhe, Wassersäule, hoogte, waterhoogte, waterkolom",
    "drawdown": "drawdown, depth below water table, rabattement, abatimiento, rebaixamento, "
    "Absenkung, verlaging",
    "water_depth": "water depth, depth of water, Wassertiefe, waterdiepte",
    "depth": "depth, profondeur, profundidad, profundidade, Tiefe, diepte",
    "entrance_head": "entrance head, he, entry head, entrance head loss, entrance loss, "
    "head at drain, charge d'entrée, perte de charge à l'entrée, carga de entrada, "
    "Eintrittshöhe, Eintrittsverlust, intreehoogte, intreeverlies",
    "water_table_depth_at_drain": "water table depth at drain, depth at drain, wtd at drain, "
    "depth to water table at drain, depth to water at drain, profondeur de la nappe au drain",
    "water_table_at_drain": "water table at drain, water level at drain, level at drain, "
    "gwt at drain, water table elevation at drain",
    "event": "event, event id, event no, storm, recession, événement, evento, Ereignis, bui",
    "exclude": "exclude, excluded, omit, skip, ignore, exclure, excluir, ausschließen, uitsluiten",
    "spacing": "spacing, drain spacing, tile spacing, lateral spacing, distance between drains, "
    "écartement, écartement des drains, espacement, espaciamiento, distancia entre drenes, "
    "separación, espaçamento, Dränabstand, Drainabstand, Abstand, drainafstand",
    "l": "L",
    "drain_depth": "drain depth, depth of drains, tile depth, pipe depth, profondeur des drains, "
    "profondeur du drain, profundidad del dren, profundidad de los drenes, profundidade do dreno, "
    "profundidade dos drenos, Dräntiefe, Draintiefe, draindiepte",
    "drain_radius": "drain radius, pipe radius, tile radius, radius of drain, r0, ro, "
    "rayon du drain, radio del dren, raio do dreno, Dränradius, drainstraal",
    "drain_diameter": "drain diameter, pipe diameter, tile diameter, diamètre du drain, "
    "diámetro del dren, diâmetro do dreno, Rohrdurchmesser",
    "drain_length": "drain length, length of drain, pipe length, lateral length, length, "
    "longueur du drain, longueur, longitud del dren, comprimento do dreno, Dränlänge, drainlengte",
    "drain_elevation": "drain elevation, elevation of drain, drain level, cote du drain, "
    "cota del dren, cota do dreno, Dränhöhe, drainniveau",
    "barrier_depth": "barrier depth, barrier, depth to barrier, depth of barrier, "
    "impermeable layer, impermeable layer depth, depth of impermeable layer, "
    "depth to impermeable layer, depth to restrictive layer, profondeur de l'imperméable, "
    "profundidad de la capa impermeable, profundidade da camada impermeável, "
    "undurchlässige Schicht, ondoorlatende laag",
    "regime": "regime, flow regime, régimen",
    "procedure": "procedure, procedimiento, procedimento, Verfahren",
    "method": "method, test method, test type, méthode, método",
    "radius": "radius, r, hole radius, radius of hole, auger hole radius, rayon, rayon du trou, "
    "radio, raio, Bohrlochradius, straal",
    "diameter": "diameter, hole diameter, diamètre, diámetro, Durchmesser",
    "hole_depth": "hole depth, depth of hole, auger hole depth, depth of auger hole, "
    "borehole depth, D', profondeur du trou, profundidad del agujero, profundidad del sondeo, "
    "profundidade do furo, Bohrlochtiefe, Bohrtiefe, boorgatdiepte",
    "interface_depth": "interface depth, interface, depth of interface, layer boundary",
    "reference_height": "reference height, height of reference, stick up",
    "run": "run, run no, test, test no, trial, replicate, repeat, essai, ensayo, ensaio, Versuch, "
    "proef",
    "group": "group, soil group, soil unit, groupe, grupo, Gruppe, groep",
    "soil": "soil, soil type, soil series, layer, horizon, zone, sol, suelo, solo, Boden, bodem",
    "texture": "texture, text, soil texture, textura, Bodenart, textuur, grondsoort",
    "x": "x, easting, x coordinate, longitude, lon",
    "y": "y, northing, y coordinate, latitude, lat",
    "k": "K, Ks, Ksat, Kfs, Kh, Kf, K value, kf Wert, conductivity, hydraulic conductivity, "
    "saturated hydraulic conductivity, permeability, conductivité hydraulique, perméabilité, "
    "conductividad hidráulica, condutividade hidráulica, Durchlässigkeit, doorlatendheid",
    "kv": "Kv, vertical K, vertical conductivity",
    "design": "design, design name, scenario, variant, projet, diseño, escenario, projeto, "
    "cenário, Entwurf, ontwerp",
    "source": "source, source or K, K or source, K source, fuente, fonte, Quelle, bron",
    "thickness": "thickness, layer thickness, épaisseur, espesor, espessura, Mächtigkeit, dikte",
    "rate": "rate, design rate, drainage rate, drainage coefficient, recharge",
    "design_head": "design head",
    "design_depth": "design depth",
    "wet_perimeter": "wet perimeter, wetted perimeter",
    "porosity": "porosity, drainable porosity",
    "remarks": "remarks, remark, note, notes, comment, comments, remarques, observaciones, "
    "observações, Bemerkung, Bemerkungen, opmerking, opmerkingen",
}
SYNONYMS = {
    **SYNONYMS,
    **{name: name.replace("_", " ") for name in SCENARIO_SETTINGS if name not in SYNONYMS},
}

FILLERS = (
    "the, of, de, du, des, del, da, do, dos, la, le, los, measured, observed, obs, mean, average, "
    "avg, daily, hourly, value, values, reading, readings, midway, midpoint, mid, mesuré, medido, "
    "medida, gemessen, gemeten"
)
# A header with one of these words is not a reading of drain flow or of the water table.
OTHER_QUANTITIES = (
    "rain, rainfall, precipitation, precip, irrigation, evaporation, evapotranspiration, eto, pet, "
    "runoff, seepage, snow, pluie, lluvia, chuva, Niederschlag, Regen, neerslag, temperature, "
    "temp, battery, nitrate, ec, load, cumulative, cum, total, sum, monthly, annual, yearly, "
    "simulated, sim, predicted, modelled, modeled, fitted, calculated, calc, error, sd, std, se, "
    "min, max, flag, quality, loss, change, delta, diff, difference, log, ln, available, net, "
    "squared, ditch, weir, outlet, stage, canal, river, ground, soil, surface"
)
SUMMARIES = (
    "mean, average, avg, total, totals, subtotal, sum, median, min, minimum, max, maximum, sd, "
    "std, stdev, standard deviation, count, geometric mean, geomean, moyenne, somme, media, "
    "promedio, suma, soma, Mittel, Mittelwert, Summe, Gesamt, gemiddelde, gemiddeld, totaal, som"
)
# Words in the name of a sheet or a file that do not tell one plot from another.
GENERIC_NAMES = (
    "data, raw, readings, measurements, observations, records, drains, log, logger, daily, hourly, "
    "water, table, levels, download, export, part, year, season, week, month, winter, spring, "
    "summer, autumn, and, données, mesures, datos, dados, Daten, Messwerte, metingen"
)
MISSING = "nan, na, n/a, n.a., nd, n.d., n/d, null, none, missing, no data, nodata, m, x, ?"
YES = "yes, y, x, 1, true, exclude, excluded, omit, skip, oui, sí, sim, ja, j, vrai, wahr, waar"
NO = "no, n, 0, false, -, keep, include, use, ok, non, não, nein, nee, faux, falsch, onwaar"
DRY = "dry, sec, seco, trocken, droog"
DEEP = "deep, inf, infinite, infinity, ∞, profond, profundo, tief, diep"

_GEOMETRY = {
    "spacing": ("spacing", "l"),
    "drain_depth": ("drain_depth",),
    "drain_radius": ("drain_radius", "radius", "drain_diameter", "diameter"),
    "barrier_depth": ("barrier_depth",),
    "drain_length": ("drain_length",),
    "drain_elevation": ("drain_elevation",),
    "regime": ("regime",),
    "procedure": ("procedure",),
}
_SITE = {"group": ("group", "soil", "plot"), "texture": ("texture",), "x": ("x",), "y": ("y",)}
_HOLE = {
    "method": ("method",),
    "radius": ("radius", "diameter"),
    "hole_depth": ("hole_depth",),
    "water_table_depth": ("water_table_depth", "water_table"),
    "barrier_depth": ("barrier_depth",),
    "interface_depth": ("interface_depth",),
    "reference_height": ("reference_height",),
    **_SITE,
}
# For each table, its roles, and for each role the terms that may fill it, the plainest first.
# A table's first role names its subject.
ROLES: Mapping[str, Mapping[str, tuple[str, ...]]] = {
    "Plots": {
        "plot": ("plot", "name", "site"),
        **_GEOMETRY,
        "drain_depth": ("drain_depth", "depth"),
    },
    "Drains": {
        "plot": ("plot", "site"),
        "date": ("date",),
        "time": ("time", "clock"),
        "day": ("day",),
        "month": ("month",),
        "year": ("year",),
        "discharge": ("discharge", "rate"),
        "head": ("head", "h"),
        "water_table_depth": ("water_table_depth", "depth_to_water", "depth"),
        "water_table_elevation": ("water_table_elevation", "elevation"),
        "level": ("water_table", "level", "water_depth", "height"),
        "entrance_head": ("entrance_head",),
        "water_table_depth_at_drain": ("water_table_depth_at_drain",),
        "level_at_drain": ("water_table_at_drain",),
        "event": ("event",),
        "exclude": ("exclude",),
        **_GEOMETRY,
    },
    "Holes": {
        "hole": ("hole", "name", "site"),
        "run": ("run",),
        **_HOLE,
        "hole_depth": ("hole_depth", "depth"),
        "k": ("k",),
    },
    "Hole readings": {
        "hole": ("hole", "site"),
        "run": ("run",),
        "time": ("time", "clock", "date"),
        "level": ("depth_to_water", "level", "depth"),
        "height": ("height",),
        "drawdown": ("drawdown",),
        "level_or_height": ("h", "water_depth", "head"),
        **_HOLE,
    },
    "K values": {"hole": ("hole", "name", "site"), "k": ("k",), **_SITE},
    "Design": {
        "design": ("design", "name"),
        "source": ("source", "plot", "group"),
        **{name: (name,) for name in SCENARIO_SETTINGS},
        "rate": ("rate", "discharge"),
        "head": ("head", "design_head", "h"),
        "water_table_depth": ("water_table_depth", "design_depth"),
        "ka": ("ka", "k"),
        "drain_radius": _GEOMETRY["drain_radius"],
    },
    "Layers": {
        "design": ("design",),
        "source": ("source", "group", "plot"),
        "k": ("k",),
        "thickness": ("thickness",),
        "kv": ("kv",),
    },
}

# The terms of a drain's readings, which may carry a plot's name, as in "Flow A".
SERIES_TERMS = frozenset(
    term
    for role in ROLES["Drains"]
    if role.startswith(("discharge", "head", "water_table", "level", "entrance"))
    for term in ROLES["Drains"][role]
)
TIME_TERMS = frozenset({"date", "time", "clock", "day", "month", "year"})
NAME_TERMS = frozenset({"plot", "site", "hole", "name", "design", "source"})
WORD_TERMS = NAME_TERMS | {
    *("event", "exclude", "regime", "procedure", "method", "run", "group", "soil", "texture"),
    *("remarks", "criterion", "ditch", "equivalent_depth", "no_vertical", "grid"),
}
_NOT_LENGTHS: Mapping[str, tuple[Dimension, ...]] = {
    "discharge": ("rate", "flow"),
    **dict.fromkeys(("rate", "k", "ka", "kv", "rain", "consumptive_use", "source"), ("rate",)),
    **dict.fromkeys(TIME_TERMS, ("time",)),
    **dict.fromkeys(("ec_irrigation", "ec_drainage", "ec_rain"), ("salinity",)),
    "entrance_resistance": ("resistance",),
    "porosity": ("fraction",),
    "aspect": (),
    "geometry_factor": (),
}


def dimensions(name: str) -> tuple[Dimension, ...]:
    """What the unit of a term or a role may measure; nothing if it takes no unit."""
    return _NOT_LENGTHS.get(name, () if name in WORD_TERMS else ("length",))


def listed(names: str) -> list[str]:
    """The names in one of this module's lists."""
    return names.split(", ")
