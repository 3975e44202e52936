"""Ball bushes, to NB's catalogue."""

from dataclasses import replace

from qa.field_values import Parsed
from qa.kinds.kind import Characteristic, Kind, by_id
from qa.spec import Spec
from reports.digits import short
from standards.catalogues.codes import Code
from standards.catalogues.nb_bushes import Bush, bush_limit, find_bush
from standards.limits import Limit, needs, unpublished

_OUTER = Characteristic("outer_diameter", "Outer diameter", "mm")


def _code_fields(code: Code) -> dict[str, Parsed | None] | None:
    return {"series": code.series, "diameter": float(code.size)} if isinstance(code, Bush) else None


def _characteristics_of(spec: Spec) -> dict[str, Characteristic]:
    """The retaining ring bends an SR's thin wall, so NB takes the mean of points 4 + L/8 from its ends."""
    bush = find_bush(spec.text("series") or "", spec.number("diameter") or 0.0)
    if not (bush and bush.series == "SR" and bush.length):
        return {}
    return by_id(
        replace(
            _OUTER, title=f"Outer diameter, the mean at {short(4 + bush.length / 8, 1)} mm from the ends", averaged=True
        )
    )


def _table_limit(spec: Spec, name: str, length: float | None) -> Limit:
    series, size = spec.text("series"), spec.number("diameter")
    if not (series and size):
        return needs(*(field for field in ("series", "diameter") if field not in spec.given))
    bush = find_bush(series, size)
    return bush_limit(name, bush) if bush else unpublished(f"{series} {size:g}", name)


BUSH = Kind(
    name="bush",
    title="Bush",
    fields=("designation", "diameter", "series"),
    characteristics=by_id(
        Characteristic("bore", "Bore, the balls' inscribed circle", "mm"),
        _OUTER,
        Characteristic("length", "Length", "mm"),
        Characteristic("perpendicularity", "Perpendicularity of the flange", "µm", believable=(0.5, 1e9)),
    ),
    basis=lambda spec: (
        f"NB's series {series}" if (series := spec.text("series")) else "NB's catalogue, no series given"
    ),
    table_limit=_table_limit,
    code_fields=_code_fields,
    characteristics_of=_characteristics_of,
)
