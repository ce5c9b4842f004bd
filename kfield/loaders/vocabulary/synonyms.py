"""The one table of names: what a header may be called, and the other words that kfield knows."""

from collections.abc import Mapping

from kfield.fielddata import SCENARIO_SETTINGS

# Letter case, accents, spacing, punctuation and the words of FILLERS do not matter.
SYNONYMS: Mapping[str, str] = {
    "plot": "plot, plot name, plot id, plot no, plot number, field, field name, field id, "
    "parcel, parcelle, parcela, talhão, Parzelle, Feld, perceel, proefveld, treatment, plot code, "
    "plot nr, field no, experimental plot, lote, traitement, tratamiento, tratamento, "
    "Versuchsfeld, behandeling",
    "site": "site, site id, station, location, lieu, sitio, local, Standort, locatie",
    "hole": "hole, hole name, hole id, hole no, hole nr, hole number, auger hole, auger hole no, "
    "borehole, boring, trou, sondage, agujero, sondeo, barreno, furo, Bohrloch, Bohrung, boorgat, "
    "hole code, test hole, auger hole id, auger hole number, borehole no, borehole id, boring no, "
    "n° trou, pozo, Bohrloch Nr, boorgat nr",
    "name": "drain, drain no, drain id, drain number, lateral, "
    "name, id, no, nr, number, code, observ, observation, sample, point, nom, numéro, "
    "nombre, nome, Nummer, naam, sample id, sample no, point id, n°",
    "date": "date, date time, date and time, timestamp, date et heure, horodatage, fecha, "
    "fecha y hora, fecha hora, data, data e hora, data hora, Datum, Datum Zeit, Datum Uhrzeit, "
    "Zeitstempel, datum tijd, date of reading, date of measurement, sampling date, "
    "fecha de lectura, Messdatum",
    "time": "time, t, elapsed, elapsed time, time elapsed, time since start, duration, temps, "
    "temps écoulé, durée, tiempo, tempo, Zeit, tijd, cumulative time, cum time, total time, "
    "time from start, time after bailing, time since bailing, tiempo acumulado, "
    "tiempo transcurrido, tempo acumulado, temps cumulé, Messzeit",
    "clock": "clock, clock time, time of day, hour, heure, hora, Uhrzeit, tijdstip",
    "day": "day, days, day of year, doy, jour, día, Tag, dag",
    "month": "month, month year, year month, mois, mes, Monat, maand",
    "year": "year, année, año, ano, Jahr, jaar",
    "discharge": "discharge, q, flow, flow rate, discharge rate, drain discharge, drain flow, "
    "drain outflow, outflow, drainage, drainage flow, drainage discharge, tile flow, "
    "tile discharge, tile drainage, subsurface drainage, specific discharge, débit, débit drainé, "
    "débit des drains, débit de drainage, écoulement, caudal, caudal drenado, descarga, gasto, "
    "vazão, Abfluss, Dränabfluss, Drainabfluss, Durchfluss, Abflussspende, afvoer, drainafvoer, "
    "debiet, total drain flow, total drainage, total discharge, outlet flow, outlet discharge, "
    "pipe flow, pipe discharge, tile outflow, drain flow rate, drain discharge rate, "
    "drainage outflow, subsurface flow, subsurface drain flow, drainage flux, flux, "
    "débit spécifique, caudal específico, caudal de drenaje, vazão drenada, Dränspende, "
    "Dränwassermenge, drainageafvoer, afvoerintensiteit",
    "head": "head, hydraulic head, total head, water table height, height of water table, "
    "head above drain, height above drain, water table above drain, water level above drain, "
    "water table height above drain, charge, charge hydraulique, hauteur de nappe, carga, "
    "carga hidráulica, Druckhöhe, Aufwölbung, opbolling, drukhoogte, hm, available head, "
    "water table head, piezometric head, water head, head above drain level, hauteur de la nappe, "
    "altura del nivel freático, altura do lençol freático",
    "h": "h, ht",
    "water_table_depth": "water table depth, depth of water table, depth to water table, wtd, "
    "wt depth, gwt depth, groundwater depth, depth to groundwater, groundwater table depth, "
    "water table below surface, water level below surface, static level, static water level, "
    "profondeur de la nappe, profundidad del nivel freático, profundidad freática, "
    "profundidad de la capa freática, profundidade do lençol freático, profundidade do lençol, "
    "profundidade do nível freático, Flurabstand, Grundwasserflurabstand, Grundwassertiefe, "
    "grondwaterdiepte, ontwateringsdiepte, gw depth, gwd, depth to wt, swl, initial water table, "
    "rest water level, niveau statique, nivel estático, nível estático, Ruhewasserspiegel",
    "water_table_elevation": "water table elevation, wt elevation, groundwater elevation, "
    "water level elevation, water elevation, wte, cote de la nappe, cote piézométrique, "
    "cota freática, cota del nivel freático, cota do lençol freático, Grundwasserhöhe",
    "elevation": "elevation, cote, cota",
    "water_table": "water table, water table level, wt, gwt, gwl, groundwater, "
    "groundwater level, groundwater table, phreatic level, piezometer, nappe, niveau de la nappe, "
    "niveau piézométrique, nivel freático, capa freática, lençol freático, Grundwasserstand, "
    "Grundwasserspiegel, grondwaterstand, gws, stijghoogte, observation well, well, well level, "
    "piezometer level, piezometric level, phreatic surface, piézomètre, piezómetro, "
    "nível freático, manto freático, Grundwasser, peilbuis, grondwaterpeil",
    "level": "level, water level, wl, niveau, niveau d'eau, nivel, nivel de agua, nível d'água, "
    "Wasserstand, Wasserspiegel, waterstand, waterpeil, peil",
    "depth_to_water": "depth to water, dtw, depth to water level, water level depth, "
    "profondeur de l'eau, profundidad al agua, profundidad del agua, profundidade da água, "
    "Abstich, depth of water level, water surface depth, depth to water surface, "
    "distance to water",
    "height": "height, water height, water column, height of water, height of water column, "
    "water column height, hauteur, hauteur d'eau, altura, altura de agua, columna de agua, "
    "coluna de água, Höhe, Wassersäule, hoogte, waterhoogte, waterkolom",
    "drawdown": "drawdown, depth below water table, rabattement, abatimiento, rebaixamento, "
    "Absenkung, verlaging",
    "water_depth": "water depth, depth of water, Wassertiefe, waterdiepte",
    "depth": "depth, profondeur, profundidad, profundidade, Tiefe, diepte",
    "entrance_head": "entrance head, he, entry head, entrance head loss, entrance loss, "
    "head at drain, charge d'entrée, perte de charge à l'entrée, carga de entrada, Eintrittshöhe, "
    "Eintrittsverlust, intreehoogte, intreeverlies, entry head loss, entry loss, "
    "head loss at entry, h drain, h entrance, h entry",
    "water_table_depth_at_drain": "water table depth at drain, depth at drain, wtd at drain, "
    "depth to water table at drain, depth to water at drain, profondeur de la nappe au drain",
    "water_table_at_drain": "water table at drain, water level at drain, level at drain, "
    "gwt at drain, water table elevation at drain",
    "event": "event, event id, event no, storm, recession, événement, evento, Ereignis, bui",
    "exclude": "exclude, excluded, omit, skip, ignore, exclure, excluir, ausschließen, uitsluiten",
    "spacing": "spacing, drain spacing, tile spacing, lateral spacing, distance between drains, "
    "écartement, écartement des drains, espacement, espaciamiento, distancia entre drenes, "
    "separación, espaçamento, Dränabstand, Drainabstand, Abstand, drainafstand, "
    "distance between the drains, drain distance, distance entre drains, separación entre drenes, "
    "espaciamiento entre drenes, espaciamiento de drenes, espaçamento entre drenos",
    "l": "L",
    "drain_depth": "drain depth, depth of drains, tile depth, pipe depth, profondeur des drains, "
    "profondeur du drain, profundidad del dren, profundidad de los drenes, profundidade do dreno, "
    "profundidade dos drenos, Dräntiefe, Draintiefe, draindiepte, depth of drain, depth to drain, "
    "depth to drains, drain level depth, profundidad de drenes, profondeur de drainage",
    "drain_radius": "drain radius, pipe radius, tile radius, radius of drain, r0, ro, "
    "rayon du drain, radio del dren, raio do dreno, Dränradius, drainstraal",
    "drain_diameter": "drain diameter, pipe diameter, tile diameter, diamètre du drain, "
    "diámetro del dren, diâmetro do dreno, Rohrdurchmesser",
    "drain_length": "drain length, length of drain, pipe length, lateral length, length, "
    "longueur du drain, longueur, longitud del dren, comprimento do dreno, Dränlänge, "
    "drainlengte, tile length, length of drains, total drain length, total length",
    "drain_elevation": "drain elevation, elevation of drain, drain level, cote du drain, "
    "cota del dren, cota do dreno, Dränhöhe, drainniveau, drain invert, drain invert elevation, "
    "invert elevation, tile elevation",
    "barrier_depth": "barrier depth, barrier, depth to barrier, depth of barrier, "
    "impermeable layer, impermeable layer depth, depth of impermeable layer, "
    "depth to impermeable layer, depth to restrictive layer, profondeur de l'imperméable, "
    "profundidad de la capa impermeable, profundidade da camada impermeável, "
    "undurchlässige Schicht, ondoorlatende laag, impervious layer, depth to impervious layer, "
    "depth of impervious layer, impermeable base, depth to impermeable base, restrictive layer, "
    "impermeable depth",
    "regime": "regime, flow regime, régimen",
    "procedure": "procedure, procedimiento, procedimento, Verfahren",
    "method": "method, test method, test méthode, método, type of test, Methode",
    "radius": "radius, r, hole radius, radius of hole, auger hole radius, rayon, rayon du trou, "
    "radio, raio, Bohrlochradius, straal, borehole radius, radius of auger hole, "
    "radius of borehole, radio del pozo, radio del agujero, raio do furo, straal boorgat, "
    "boorgatstraal",
    "diameter": "diameter, hole diameter, diamètre, diámetro, Durchmesser, diameter of hole, "
    "auger diameter, auger hole diameter, borehole diameter, diameter of auger hole, "
    "diamètre du trou, diámetro del pozo, diámetro del agujero, diâmetro do furo, "
    "Bohrlochdurchmesser, diameter boorgat",
    "hole_depth": "hole depth, depth of hole, auger hole depth, depth of auger hole, "
    "borehole depth, D', profondeur du trou, profundidad del agujero, profundidad del sondeo, "
    "profundidade do furo, Bohrlochtiefe, Bohrtiefe, boorgatdiepte, depth of borehole, "
    "total depth, depth to bottom, bottom depth, profundidad del pozo, diepte boorgat",
    "submerged_depth": "depth of hole below water table, hole depth below water table, "
    "depth of auger hole below water table, depth of hole below groundwater",
    "barrier_below_hole": "barrier below hole bottom, depth of barrier below bottom of hole, "
    "depth of impermeable layer below bottom of hole, depth to impermeable layer below hole, "
    "impermeable layer below bottom, distance from bottom to impermeable layer",
    "interface_depth": "interface depth, interface, depth of interface, layer boundary",
    "reference_height": "ref height, "
    "reference height, height of reference, stick up, reference level, "
    "height of reference level, height of reference point, reference above surface, "
    "height of standard",
    "run": "run, run no, test, test no, trial, replicate, repeat, essai, ensayo, ensaio, "
    "Versuch, proef, repetition, rep, filling, répétition, repetición, repetição, Wiederholung, "
    "herhaling",
    "group": "group, soil group, soil unit, groupe, grupo, Gruppe, groep",
    "soil": "soil, soil soil series, layer, horizon, zone, sol, suelo, solo, Boden, bodem",
    "texture": "texture, text, soil texture, textura, Bodenart, textuur, grondsoort",
    "x": "x, easting, x coordinate, longitude, lon",
    "y": "y, northing, y coordinate, latitude, lat",
    "k": "K, Ks, Ksat, Kfs, Kh, Kf, K value, kf Wert, conductivity, hydraulic conductivity, "
    "saturated hydraulic conductivity, permeability, conductivité hydraulique, perméabilité, "
    "conductividad hidráulica, condutividade hidráulica, Durchlässigkeit, doorlatendheid, K sat, "
    "coefficient of permeability, permeability coefficient, permeabilidad, permeabilidade, "
    "Durchlässigkeitsbeiwert, Wasserleitfähigkeit, k waarde",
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
    "area": "area, plot area, drained area, drainage area, field area, superficie, Fläche, "
    "oppervlakte",
    "parameter": "parameter, variable, quantity, property, item, paramètre, parámetro",
    "unit": "unit, units, unité, unidad, unidade, Einheit, eenheid",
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
    "medida, gemessen, gemeten, lectura, lecture, leitura, Ablesung, aflezing, van, het, der"
)
# Phrases that say from where a level is measured, as patterns over plain lower-case words.
DATUMS = {
    "depth_to_water": "(?:below|from|under) (?:the )?(?:soil |ground |land )?"
    "(?:surface|ground|reference|top)(?: level| point)?|b ?g ?[ls]|bls|mv|(?:u|unter) gok"
    "|(?:sous (?:le |la )?)(?:sol|surface)|(?:sol|tn)$|bajo (?:la )?superficie",
    "head": "above (?:the )?(?:drain|tile)s?(?: level)?|au dessus d(?:es|u) drains?"
    "|sobre (?:el |los )?dren(?:es)?|boven drain(?:niveau)?|uber dran",
    "water_table_elevation": "a?msl|asl|a s l|aod|nap|ngf|nhn|nn|navd ?(?:88)?|s?nm"
    "|above (?:datum|(?:mean )?sea level)",
    "height": "(?:above|from) (?:the )?(?:hole )?bottom",
}
AT_DRAIN = (
    "(?:at|near|next to|beside|close to|adjacent to|over|au|pres du|junto al|en el|am|bij) "
    "(?:the )?(?:drain|tile|pipe|trench|dren|dreno|dran)s?|entrance|entry"
)
TIME_UNITS_AS_NAMES = ("sec", "secs", "seconds", "min", "mins", "minutes")
# A header with one of these words is not a reading of drain flow or of the water table.
OTHER_QUANTITIES = (
    "rain, rainfall, precipitation, precip, irrigation, evaporation, evapotranspiration, eto, pet, "
    "runoff, seepage, snow, pluie, lluvia, chuva, Niederschlag, Regen, neerslag, temperature, "
    "temp, battery, nitrate, ec, load, cumulative, cum, total, sum, monthly, annual, yearly, "
    "simulated, sim, predicted, modelled, modeled, fitted, calculated, calc, error, sd, std, se, "
    "min, max, flag, quality, loss, change, delta, diff, difference, log, ln, available, net, "
    "barometric, baro, volume, velocity, temperatura, précipitation, precipitación, "
    "squared, ditch, weir, outlet, stage, canal, river, ground, soil, surface"
)
SUMMARIES = (
    "mean, average, avg, total, totals, subtotal, sum, median, min, minimum, max, maximum, sd, "
    "std, stdev, st dev, std dev, stdevp, standard error, variance, cv, range, "
    "standard deviation, count, geometric mean, geomean, moyenne, somme, media, "
    "promedio, suma, soma, Mittel, Mittelwert, Summe, Gesamt, gemiddelde, gemiddeld, totaal, som"
)
# Words in the name of a sheet or a file that do not tell one plot from another.
GENERIC_NAMES = (
    "data, raw, readings, measurements, observations, records, drains, log, logger, daily, hourly, "
    "water, table, levels, download, export, part, year, season, week, month, winter, spring, "
    "chart, graph, figure, calc, calculation, calculations, analysis, results, regression, copy, "
    "clean, cleaned, corrected, of, page, continued, run, test, trial, event, summer, autumn, "
    " and, données, mesures, datos, dados, Daten, Messwerte, metingen"
)
MISSING = "nan, na, n/a, n.a., nd, n.d., n/d, null, none, missing, no data, nodata, m, x, ?"
YES = "yes, y, x, 1, true, exclude, excluded, omit, skip, oui, sí, sim, ja, j, vrai, wahr, waar"
NO = "no, n, 0, false, -, keep, include, use, ok, non, não, nein, nee, faux, falsch, onwaar"
DRY = "dry, sec, seco, trocken, droog"
DEEP = "deep, inf, infinite, infinity, ∞, profond, profundo, tief, diep"


def listed(names: str) -> list[str]:
    """The names in one of this module's lists."""
    return names.split(", ")
