"""Two people work on one delivery, each from the page that they last loaded, against a model of plain sets."""

import random
from dataclasses import dataclass, field

import pytest

from qa.deliveries.entering import Edit, clashing, enter, settle_clash
from qa.deliveries.issuing import state_of
from tests.deliveries import received, runout

SERIALS, LIMIT = "ABC", 32


@dataclass
class Model:
    # By serial: the run-out in its file, and the typed ones, of which the first is in force.
    files: dict = field(default_factory=dict)
    typed: dict = field(default_factory=dict)

    def type(self, serial, value, as_seen):
        values = self.typed.setdefault(serial, [])
        if values[:1] == as_seen:
            values[:1] = [value]
        else:
            values.append(value)

    def verdict(self, serial):
        values = [*self.typed.get(serial, [])[:1], *([self.files[serial]] if serial in self.files else [])]
        if any(value > LIMIT for value in values):
            return "fail"
        return "pass" if values and not self.typed.get(serial, [])[1:] else "incomplete"


def page_of(work, model):
    rows = {shown.part.serial: shown.part.subject for shown in work.standing.parts if shown.part.serial}
    return work.delivery.last_entry, rows, {serial: values[:1] for serial, values in model.typed.items()}


@pytest.mark.parametrize("seed", range(12))
def test_no_value_is_lost_moved_or_replaced_unseen(desk, seed):
    chance, work, model = random.Random(seed), received(desk, 1), Model()
    pages = [page_of(work, model)] * 2
    # No two values are alike, so that each can be told wherever it lands.
    for value in chance.sample(range(2, 45), 40):
        person, serial = chance.randrange(2), chance.choice(SERIALS)
        seen, rows, shown = pages[person]
        step = chance.choice(("type", "type", "type", "file", "file", "add", "quantity", "settle", "look"))
        if step == "type" and serial in rows:
            enter(desk, work.number, [Edit(rows[serial], "reading.t5", f"{value} µm", seen)])
            model.type(serial, value, shown.get(serial, []))
        elif step == "file" and model.files.pop(serial, None):
            work.remove(f"{serial}.csv")
        elif step == "file":
            work.drop(runout(serial, value))
            model.files[serial] = value
        elif step == "add":
            work.add(serial)
        elif step == "quantity":
            work.set({"lot_size": chance.choice(("1", "1", "3", ""))})
        elif step == "settle" and serial in model.typed:
            model.typed[serial] = model.typed[serial][-1:]
            settle_clash(
                desk, work.number, work.part(serial).part.subject, "reading.t5", f"{model.typed[serial][0]} µm"
            )
        pages[person] = page_of(work, model)

        delivery, parts = work.delivery, work.standing.parts
        assert len({row.part.serial for row in parts}) == len(parts)
        assert {row.part.serial for row in parts} >= {*model.files, *model.typed}
        for row in parts:
            part, in_force = row.part, row.part.values.get("reading.t5")
            typed = clashing(delivery, part.subject, "reading.t5") or ([in_force] if in_force else [])
            assert typed == [f"{value} µm" for value in model.typed.get(part.serial, [])]
            assert [share.serial for share in part.shares] == [part.serial] * (part.serial in model.files)
            assert row.verdict == model.verdict(part.serial)
        assert work.verdict != "pass" or {model.verdict(row.part.serial) for row in parts} == {"pass"}
        assert state_of(work.afresh().standing) == state_of(work.standing)
