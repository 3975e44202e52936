"""One part against one duty, as a record."""

from measurements.errors import InputError
from qa.sizing import ball_screw
from qa.sizing.checks import governing, verdict_of
from qa.sizing.duty import Duty
from qa.sizing.fields import BALL_SCREW_FIELDS
from qa.version import SOFTWARE
from reports.sizing import Calculation


def check_kind(duty: Duty) -> None:
    if duty.spec.text("kind") not in (None, "ball-screw"):
        raise InputError(
            f"{duty.spec.given['kind'].place}: only a ball-screw can be sized. Correct the kind, or leave it out."
        )


def size_ball_screw(duty: Duty) -> Calculation:
    check_kind(duty)
    spec, notes = ball_screw.complete(duty.spec)
    phases = duty.phases(spec.number("lead"))
    results = ball_screw.checks(spec, phases)
    verdict, reason = verdict_of(results)
    worst = governing(results)
    if idle := [name for name in ("accuracy", "series", "hand") if name in spec.given]:
        notes.append(f"Used by select only, and not checked here: {', '.join(idle)}.")
    return Calculation(
        format=1,
        verdict=verdict,
        reason=reason,
        governing=worst.id if worst else None,
        item=" ".join(filter(None, ("Ball screw", spec.text("designation")))),
        spec=spec.stored(BALL_SCREW_FIELDS.values()),
        fields=spec.shown(BALL_SCREW_FIELDS.values()),
        phases=phases,
        results=results,
        notes=(*duty.notes, *notes, *ball_screw.advice(spec, results)),
        curves=ball_screw.span_curves(spec, results),
        software=SOFTWARE,
    )
