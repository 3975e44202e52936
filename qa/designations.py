"""What an ordering code says in the terms of our fields."""

from qa.field_values import Parsed
from qa.spec import Spec
from standards.catalogues.screw_codes import ScrewCode, read_code


def code_fields(code: ScrewCode) -> dict[str, Parsed]:
    """SNR's length is the overall one, and so fills nothing."""
    fields: dict[str, Parsed | None] = {
        "class": code.grade,
        "type": code.type,
        "diameter": code.diameter,
        "lead": code.lead,
        "thread_length": code.thread_length,
        "preload_code": code.preload_code,
        "nut_diameter": code.nut.body if code.nut else None,
        "flange_diameter": code.nut.flange if code.nut else None,
    }
    return {name: value for name, value in fields.items() if value is not None}


def code_of(spec: Spec) -> ScrewCode | None:
    return read_code(spec.text("designation") or "")


def binding_code(spec: Spec) -> ScrewCode | None:
    """The code whose promises are terms of the order. Beside an order, a file's code gives facts only."""
    return None if spec.ordered and spec.origin("designation") == "file" else code_of(spec)
