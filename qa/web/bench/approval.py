"""What the pages say of a delivery's approval."""

from collections.abc import Iterable

from qa.deliveries.approval.handovers import handed_over
from qa.deliveries.approval.submitting import Stage, stage_of
from qa.deliveries.approval.work import why_not_approve
from qa.deliveries.journal import Delivery
from qa.deliveries.judging.standing import standing_of
from qa.people.settings import needs_a_second_person
from qa.web.access.roles import may
from qa.web.bench.entries import delivery_of
from qa.web.pages import language
from qa.web.visit import bench, register


def stages_of(numbers: Iterable[int]) -> dict[int, Stage]:
    """The stage of each of these deliveries that has one."""
    submitted = handed_over(register()).intersection(numbers)
    stages = {number: stage_of(bench(), delivery_of(number)) for number in sorted(submitted)}
    return {number: stage for number, stage in stages.items() if stage}


def waiting_for_me(stages: dict[int, Stage]) -> list[Delivery]:
    """The submitted deliveries that the visitor can approve, the one that has waited longest first."""
    waiting = [number for number, stage in stages.items() if stage.name == "waiting" and may("approver")]
    deliveries = [delivery_of(number) for number in sorted(waiting, key=lambda number: stages[number].handover.made)]
    if not needs_a_second_person(register()):
        return deliveries
    return [found for found in deliveries if not why_not_approve(bench(), standing_of(bench(), found, language()))]
