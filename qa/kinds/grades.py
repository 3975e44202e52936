"""Checks that a ball screw's standard, classes and type go together, and fills in those that follow."""

from qa.specification.spec import Spec
from reports.names import field_text
from standards.classes import ISO, JIS, class_title, classes_of, default_type, read_class, standard_title, type_is_fixed
from standards.phrases import Phrase


def settle_grades(spec: Spec) -> tuple[Spec, list[str]]:
    spec = spec.with_defaults({"standard": ISO})
    standard, grade = spec.text("standard") or ISO, spec.text("class")
    _check_class(spec, "class", standard)
    _check_class(spec, "torque_class", JIS if standard == JIS else ISO)
    _check_class(spec, "runout_class", ISO)
    if grade is None:
        return spec, []
    usual_type = default_type(grade)
    if type_is_fixed(standard, grade) and spec.text("type") not in (None, usual_type):
        if spec.rank("type") >= spec.rank("class"):
            raise spec.given["type"].refusal(
                "class {} of {} is always type {}. Correct the class, or leave the type out.",
                class_title(standard, grade),
                standard_title(standard),
                usual_type,
            )
        spec = spec.without("type")
    notes: list[str] = []
    written = spec.given["class"].spelling
    spelling = read_class(written)
    if spelling and spelling.reads_as_transport and "type" not in spec.given and standard != JIS:
        notes.append(
            Phrase(
                "The class {} was judged as class {}, type P, which is what SNR and HIWIN mean by it. "
                "In ISO's own code T stands for a transport screw: if that is meant, set type = T.",
                written,
                grade,
            ).plainly(
                "The class {} was judged as class {}, type P, which is what SNR and HIWIN mean by it. In "
                "ISO's own code T stands for a transport screw: if that is meant, give the type T.",
                written,
                grade,
            )
        )
    defaults = {"type": usual_type, "torque_class": grade, "runout_class": None if standard == JIS else grade}
    return spec.with_defaults(defaults), notes


def _check_class(spec: Spec, name: str, standard: str) -> None:
    given = spec.given.get(name)
    if given is None:
        return
    spelling = read_class(given.spelling)
    is_foreign = name != "class" and standard != JIS and spelling is not None and spelling.standard == JIS
    if given.value not in classes_of(standard) or is_foreign:
        known = ", ".join(class_title(standard, grade) for grade in classes_of(standard))
        known = Phrase("{}, or another standard", known) if name == "class" else known
        problem = Phrase(
            "{} cannot be {}, since {} has no such class.", field_text(name), given.spelling, standard_title(standard)
        )
        raise given.refusal("{} Use one of {}.", problem, known)
