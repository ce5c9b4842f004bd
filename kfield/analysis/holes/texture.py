"""Compares a hole's K with the range for its texture.

The ranges are those of Smedema and Rycroft (1983), as Oosterbaan and Nijland (1994) give them in
Table 12.3. A texture that the table lacks, or that may mean several of its rows, spans the
nearest ones.
"""

import re
import unicodedata
from functools import lru_cache

from kfield.analysis.holes.wording import k_range, metres_a_day
from kfield.notes import Note, Place, info
from kfield.results.holes import Hole

_FAR = 3.0

# K in m/d, and the names: English, then abbreviations, then French, Spanish, Portuguese, German
# and Dutch. The first name is the one that a note uses.
_TEXTURES = (
    (10, 50, "gravelly coarse sand; gravelly course sand; gravelly sand; sandy gravel; grcos; grs"),
    (
        1,
        50,
        "coarse sand; very coarse sand; cos; sable grossier; arena gruesa; grobsand; grof zand",
    ),
    (1, 50, "sand; s; sa; sable; sableux; arena; arenoso; areia; zand"),
    (1, 5, "medium sand; ms; sable moyen; arena media; areia media; mittelsand"),
    (1, 3, "fine sand; fs; sable fin; arena fina; areia fina; feinsand; fijn zand"),
    (0.2, 3, "very fine sand; loamy very fine sand; fine sandy loam; vfs; lvfs; fsl"),
    (1, 5, "loamy sand; loamy fine sand; loamy coarse sand; ls; lsa; lfs; lcos"),
    (1, 5, "loamy sand; sable limoneux; areno franco; arena franca; lehmiger sand; lemig zand"),
    (1, 3, "sandy loam; coarse sandy loam; sal; salo; cosl; limon sableux; franco arenoso"),
    (1, 3, "sandy loam; sandiger lehm; zandleem; zandige leem"),
    (0.2, 3, "sandy loam or silt loam; sl"),
    (0.5, 2, "loam; l; lo; limon; franco; franca; lehm; leem; zavel"),
    (0.2, 0.5, "very fine sandy loam; vfsl"),
    (0.2, 2, "silt loam; silty loam; sil; silo; zl; limon fin; franco limoso; franco siltoso"),
    (0.002, 0.5, "silt; si; z; limo; silte; schluff"),
    (0.002, 2, "clay loam; sandy clay loam; silty clay loam; cl; cllo; scl; sacl; sicl; zcl"),
    (0.002, 2, "clay loam; limon argileux; franco arcilloso; franco argiloso; toniger lehm"),
    (0.002, 2, "clay; sandy clay; silty clay; light clay; c; sc; sac; sic; zc"),
    (0.002, 2, "clay; argile; argileux; arcilla; arcilloso; argila; argiloso; ton; klei"),
    (0, 2, "heavy clay; hc; argile lourde; zware klei"),
    (0, 0.002, "dense clay; massive clay; compact clay"),
)
_STRUCTURED_CLAYS = {
    "well structured": (0.5, 2.0),
    "poorly structured": (0.002, 0.2),
}


def _key(name: str) -> str:
    """The words of a name, without case, accents or punctuation."""
    plain = unicodedata.normalize("NFKD", name).encode("ascii", "ignore").decode().lower()
    return " ".join(re.findall("[a-z]+", plain))


_RANGES = {
    _key(name): (names.split(";")[0], low, high)
    for low, high, names in _TEXTURES
    for name in names.split(";")
}


@lru_cache(maxsize=1024)
def texture_range(texture: str) -> tuple[str, float, float] | None:
    """The texture's usual name with its lowest and highest K, if it is known."""
    key = _key(texture)
    for structure, bounds in _STRUCTURED_CLAYS.items():
        if structure in key:
            found = texture_range(key.replace(structure, ""))
            return (f"{structure} {found[0]}", *bounds) if found and "clay" in found[0] else found
    return _RANGES.get(key.removesuffix(" soil")) or _RANGES.get(_key(texture.split("(")[0]))


def texture_notes(hole: Hole, place: Place) -> list[Note]:
    """A note if K is more than three times beyond the range for the hole's texture."""
    if not hole.texture or hole.k is None:
        return []
    found = texture_range(hole.texture)
    if found is None:
        message = (
            f'The texture "{hole.texture}" has no known range of K, so K was not compared with '
            "one. Names such as sandy loam, and abbreviations such as SiCL, are known."
        )
        return [info("hole-texture-unknown", message, place)]
    name, low, high = found
    k = hole.k.value
    # A hole in which the water did not move shows only that K is below some limit.
    if low / _FAR <= (k or hole.k.upper or 0) and k <= high * _FAR:
        return []
    usual = k_range(low, high) if low else f"under {metres_a_day(high)}"
    meaning = "" if name == _key(hole.texture) else f"{name}: "
    cause = "cracks or a sandy seam" if k > high else "a smeared wall or a dense layer"
    message = (
        f"A K of {metres_a_day(k)} is far {'above' if k > high else 'below'} what is usual for "
        f'"{hole.texture}" ({meaning}{usual}). The cause may be {cause}, or a wrong unit. '
        "The hole still counts."
    )
    return [info("hole-texture-mismatch", message, place)]
