"""What a reader should know about the layers of a solved case."""

from collections.abc import Iterator, Sequence

from kfield.flow.drains.methods import METHODS
from kfield.flow.drains.subsoil import UNLIMITED_K, cut_layers, layered, open_layers
from kfield.flow.drains.system import DrainSystem, Solution
from kfield.flow.drains.wording import say
from kfield.flow.layers import Layer, horizontal_k, radial_k, vertical_k
from kfield.notes import Note, info, warning


def profile_notes(system: DrainSystem, solution: Solution) -> Iterator[Note]:
    """Tight layers, the drain's place among the layers, and how several of them are taken."""
    yield from _tight_layers(system)
    soil = layered(system)
    if soil.depth == 0:
        return
    layers = open_layers(system.layers)
    yield from _drain_in_layers(system, layers)
    if soil.is_layered and METHODS[solution.method].family == "equivalent depth":
        yield info(
            "layered-equivalent-depth",
            "The equivalent depth was made for one layer. For these layers, Kb·d comes from the "
            "series of Toksöz and Kirkham, which extends it.",
        )
    near = cut_layers(layers, solution.spacing / 4)
    most_permeable = max(float(layer.k) for layer in near if layer.thickness > 0)
    if _differ(near) and most_permeable < UNLIMITED_K:
        yield info(
            "layer-averages",
            f"The {say(sum(layer.thickness for layer in near), 'length')} below drainage level "
            f"has Kh = {say(horizontal_k(near), 'conductivity')}, "
            f"Kv = {say(vertical_k(near), 'conductivity')} and "
            f"Kr = {say(radial_k(near), 'conductivity')}.",
        )
    if min(float(system.ka), most_permeable) >= 3 * soil.top.k and _differ(near):
        yield info(
            "drain-in-tight-layer",
            "The drains lie in a tight layer between more permeable ones. Water also rises "
            "through it into the soil above, which no formula counts, so the result errs on the "
            "cautious side.",
        )


def _tight_layers(system: DrainSystem) -> Iterator[Note]:
    """Gabriels (1983) takes a layer with a tenth of the K above it as the barrier."""
    above, depth = float(system.ka), 0.0
    for number, layer in enumerate(system.layers, 1):
        if layer.thickness == 0:
            continue
        where = f"{say(depth, 'length')} below drainage level" if depth else "at drainage level"
        if layer.k == 0 or layer.vertical_k == 0:
            yield info("tight-layer", f"Layer {number}, {where}, is sealed, and is the barrier.")
            break
        if layer.k <= above / 10 * (1 + 1e-9) and above < UNLIMITED_K:
            yield info(
                "tight-layer",
                f"Layer {number}, {where}, has no more than a tenth of the K above it "
                f"({say(layer.k, 'conductivity')} against {say(above, 'conductivity')}), so by "
                "the usual rule it counts as the barrier. It is used as given here, with any soil "
                "under it; to follow the rule, leave them out.",
            )
        above, depth = float(layer.k), depth + float(layer.thickness)


def _drain_in_layers(system: DrainSystem, layers: Sequence[Layer]) -> Iterator[Note]:
    wet_depth = system.ditch.water_depth if system.ditch else system.drain_radius or 0.0
    reaches = f"The drain reaches {say(wet_depth, 'length')} below drainage level"
    if _differ(cut_layers(layers, wet_depth)):
        yield warning(
            "drain-cuts-layers",
            f"{reaches}, through the first layer. The formulas put all of it in that layer. "
            "Give the soil round the drain as one layer.",
        )
    elif wet_depth > sum(layer.thickness for layer in layers):
        yield info("drain-in-barrier", f"{reaches}, into the barrier. That part takes in no water.")


def _differ(layers: Sequence[Layer]) -> bool:
    return len({(float(a.k), float(a.vertical_k)) for a in layers if a.thickness > 0}) > 1
