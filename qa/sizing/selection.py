"""The screws of SNR's catalogue that meet a duty."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence

from measurements.errors import InputError, counted, listed
from qa.sizing import ball_screw
from qa.sizing.calculation import check_kind
from qa.sizing.checks import against_limit, check, governing
from qa.sizing.duty import Duty
from qa.sizing.fields import BALL_SCREW_FIELDS
from qa.spec import Spec
from qa.version import SOFTWARE
from reports.digits import short
from reports.record import Result
from reports.sizing import Candidate, Selection
from standards.catalogues import snr
from standards.catalogues.screw_codes import write_code
from standards.catalogues.snr import Nut, Screw, Support
from standards.classes import read_class
from standards.sizing.accuracy import loosest_class, worst_travel_error
from standards.verdicts import Verdict

_OF_ONE_PART = ("designation", "root_diameter", "ball_circle", "dynamic_rating", "static_rating", "dn_limit")
_WISHES = ("diameter", "lead", "series", "hand", "preload_code")
_ROLES = {"fixed": "fixed", "supported": "floating"}


def select_ball_screws(duty: Duty) -> Selection:
    spec = _checked(duty)
    grade, notes, obstacles = _choose_class(spec)
    offered, unmet = _offered(spec)
    tried = [_candidate(nut, screw, duty, spec, grade or snr.STOCK_CLASS) for nut, screw in offered]
    fitting = [one for one in tried if not _failures(one.results)]
    obstacles += unmet if not tried else [] if fitting else _obstacles(tried)
    candidates = () if obstacles else tuple(fitting)
    reason = "No screw of SNR's catalogue meets the duty."
    if candidates:
        reason = (
            f"Of {counted(len(tried), 'nut')} in SNR's catalogue, {len(candidates)} meet the duty. "
            f"The smallest is {candidates[0].name}."
        )
        notes += [
            *_general_notes(spec, grade),
            *ball_screw.advice(_with_nut(spec, *offered[tried.index(candidates[0])]), candidates[0].results),
        ]
    spec = spec.without("class").with_defaults({"class": grade})
    return Selection(
        format=1,
        verdict=Verdict.PASS if candidates else Verdict.FAIL,
        reason=reason,
        spec=spec.stored(BALL_SCREW_FIELDS.values()),
        candidates=candidates,
        obstacles=tuple(obstacles),
        notes=(*duty.notes, *notes),
        software=SOFTWARE,
    )


def _checked(duty: Duty) -> Spec:
    spec, first = duty.spec, duty.cycle[0].given
    check_kind(duty)
    if name := next((name for name in _OF_ONE_PART if name in spec.given), None):
        raise InputError(
            f"{spec.given[name].place}: select takes the {name} from the catalogue. "
            "Leave it out, or use size to check one screw."
        )
    needed = {"span": spec.given.get("span"), "mounting": spec.given.get("mounting"), "force": first.get("force")}
    needed["speed or feed"] = first.get("speed") or first.get("feed")
    if missing := [name for name, given in needed.items() if given is None]:
        raise InputError(f"The duty lacks {listed(missing)}. Add that to its file, or give it with --set.")
    if spec.number("preload") and spec.number("preload_code") is None:
        raise InputError(
            f"{spec.given['preload'].place}: SNR's nuts are ordered by their preload_code, not by a force. "
            "Give 2, 3 or 4, for about 3, 5 or 7 % of Ca."
        )
    ball_screw.check_lengths(spec)
    ball_screw.check_span(spec, max(screw.longest for screw in snr.screws("standard")), "in SNR's catalogue")
    return spec.with_defaults(ball_screw.DEFAULTS | {"hand": "R", "preload_code": 0})


def _choose_class(spec: Spec) -> tuple[str | None, list[str], list[str]]:
    """The class, with notes and obstacles."""
    grade, accuracy = spec.text("class"), spec.number("accuracy")
    travel = spec.number("useful_travel") or spec.number("span") or 0.0
    if grade:
        given = spec.given["class"]
        spelling = read_class(given.spelling)
        if grade not in snr.CLASSES or (spelling and spelling.standard):
            raise InputError(f"{given.place}: SNR has no class {given.spelling}. Use one of {', '.join(snr.CLASSES)}.")
    if accuracy is None:
        return (
            grade or snr.STOCK_CLASS,
            []
            if grade
            else [f"No accuracy or class is asked for, so the class is SNR's stock class T{snr.STOCK_CLASS}."],
            [],
        )
    over = (
        f"{short(accuracy)} µm over {short(travel)} "
        f"mm{' (the span, since no useful_travel is given)' * (spec.number('useful_travel') is None)}"
    )
    chosen = grade or loosest_class(accuracy, travel)
    error = worst_travel_error(chosen, travel) if chosen else None
    if error is not None and error <= accuracy:
        which = "holds" if grade else "is the loosest that holds"
        return (
            chosen,
            [
                f"Class T{chosen} {which} {over}: "
                f"a screw that passes it is off by {short(error)} µm at the most, heat and play aside."
            ],
            [],
        )
    errors = {one: found for one in ([grade] if grade else snr.CLASSES) if (found := worst_travel_error(one, travel))}
    best = min(errors, key=errors.__getitem__, default=None)
    nearest = (
        f": class T{best} may be off by {short(errors[best])} µm" if best else ": its table ends before that length"
    )
    return grade, [], [f"accuracy: {f'class T{grade} does not hold' if grade else 'no class holds'} {over}{nearest}."]


def _offered(spec: Spec) -> tuple[list[tuple[Nut, Screw]], list[str]]:
    """The nuts that have all that is wished for, smallest first; or the wish that none of those left has."""
    nuts = sorted(snr.all_nuts(), key=lambda nut: (nut.diameter, nut.body, nut.length, nut.lead, nut.dynamic_rating))
    offered = [(nut, nut.screw) for nut in nuts if nut.screw]
    for name in (name for name in _WISHES if name in spec.given):
        wanted = spec.given[name].value
        having = [(nut, screw) for nut, screw in offered if wanted in _has(nut, name)]
        if not having:
            others = sorted(
                {value for nut, _ in offered for value in _has(nut, name)}, key=lambda value: str(value).zfill(6)
            )
            shown = [f"{value:g}" if isinstance(value, float) else value for value in (wanted, *others)]
            return [], [
                f"{name}: no nut that is otherwise as wished has {shown[0]}. There are: {listed(shown[1:], 20)}."
            ]
        offered = having
    return offered, []


def _has(nut: Nut, name: str) -> Sequence[object]:
    return {"hand": tuple(nut.hands), "preload_code": nut.preload_codes}.get(name) or (getattr(nut, name),)


def _with_nut(spec: Spec, nut: Nut, screw: Screw) -> Spec:
    return ball_screw.with_preload(spec.with_values(ball_screw.catalogue_data(nut, screw)))


def _candidate(nut: Nut, screw: Screw, duty: Duty, spec: Spec, grade: str) -> Candidate:
    results = ball_screw.checks(_with_nut(spec, nut, screw), duty.phases(nut.lead))
    force = next(result.value for result in results if result.id == "buckling") or 0.0
    holds = [_ROLES.get(end) for end in (spec.text("mounting") or "").split("-")]
    choices = [snr.supports_for(nut.diameter, nut.lead, role) if role else None for role in holds]
    ends = ["0" if choice is None else choice[0].end.code if choice else "X" for choice in choices]
    thread = spec.number("thread_length") or spec.number("span") or 0.0
    length = spec.number("length") or math.ceil(
        max(thread, spec.number("span") or 0.0) + sum(choice[0].end.length for choice in choices if choice)
    )
    results += (
        check("length", "Overall length", "mm", length, "The longest screw of this size (SNR)", most=screw.longest),
    )
    worst = governing(results[:-1] if results[-1].verdict == Verdict.PASS else results)
    return Candidate(
        designation=write_code(
            nut, spec.text("hand") or "R", grade, int(spec.number("preload_code") or 0), length, ends
        ),
        name=nut.name,
        diameter=nut.diameter,
        lead=nut.lead,
        supports=tuple(tuple(support.name for support in choice) for choice in choices if choice is not None),
        governing=worst.id if worst else None,
        results=results,
        notes=tuple(dict.fromkeys(_support_notes(choices, force))),
    )


def _support_notes(choices: Sequence[Sequence[Support] | None], force: float) -> Iterator[str]:
    for choice in (choice for choice in choices if choice is not None):
        if not choice:
            yield (
                "SNR lists no support for an end of this size, which is therefore to a drawing (X) and adds no length."
            )
        for support in choice:
            if support.role == "fixed" and support.static_rating and force > support.static_rating:
                yield f"The greatest force exceeds the static rating of {support.name}, {support.static_rating:g} N."


def _failures(results: Sequence[Result]) -> list[Result]:
    return [result for result in results if result.verdict not in (Verdict.PASS, Verdict.NOT_APPLICABLE)]


def _obstacles(tried: Sequence[Candidate]) -> list[str]:
    counts = Counter(result.id for one in tried for result in _failures(one.results))
    nearest = min(tried, key=lambda one: max(result.used or 0.0 for result in _failures(one.results)))
    return [
        *(f"{name}: rules out {count} of {counted(len(tried), 'nut')}." for name, count in counts.most_common()),
        f"The nearest is {nearest.name}, whose {' and '.join(map(against_limit, _failures(nearest.results)))}.",
    ]


def _general_notes(spec: Spec, grade: str | None) -> Iterator[str]:
    if grade not in snr.E300:
        yield (
            f"Class T{grade} is ground to order. The catalogue's data are those of its rolled screws: "
            "have SNR confirm them."
        )
    if spec.number("length") is None:
        yield (
            "The length in each code is the thread, or the span, plus the standard ends. "
            "Give length once the drawing is made."
        )
    if spec.number("accuracy") and not spec.number("preload_code"):
        yield "With preload_code 0 the nut has 50 to 120 µm of play, which adds to the error at each reversal."
    yield "The supports are those that SNR lists for the size. Their life is not calculated."
