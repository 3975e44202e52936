"""The same result however the part was saved; and a result or our own message however the file was damaged."""

import io
import random
import re
import zipfile

import pytest

import qa
from measurements.containers.files import load
from measurements.options import Options
from measurements.reader import read_files
from tests.helpers import result
from tests.measurements.forms import EXPECTED, SPEC, files_of, save


@pytest.mark.parametrize("seed", range(250))
def test_every_form_gives_the_planted_results(tmp_path, seed):
    record = qa.inspect(*save(files_of(seed), tmp_path))
    assert {name: result(record, name).value for name in EXPECTED} == pytest.approx(EXPECTED, abs=1e-3)
    assert {name: record.spec.get(name) for name in SPEC} == SPEC
    assert [(one.direction, one.points) for one in record.travel.directions] == [("forward", 25), ("reverse", 25)]
    assert [one.id for one in record.results if one.verdict in ("fail", "undecided")] == ["t8.1"]


@pytest.mark.parametrize("seed", range(100))
def test_no_form_of_one_part_is_taken_for_a_lot(tmp_path, seed):
    for path in save(files_of(seed), tmp_path):
        assert list(read_files([load(path)], Options()).parts(is_a_lot=True).findings) == [None]


def damaged(content, dice):
    """Cut short, with bytes swapped or overwritten, or with cells dropped. In a workbook, inside or outside its zip."""
    if content.startswith(b"PK") and dice.random() < 0.75:
        with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(stream := io.BytesIO(), "w") as new:
            parts = [name for name in old.namelist() if re.search("sheet|Strings|workbook", name)]
            victim = dice.choice(parts)
            for name in old.namelist():
                new.writestr(name, damaged(old.read(name), dice) if name == victim else old.read(name))
        return stream.getvalue()
    data, way = bytearray(content), dice.choice(["cut", "swap", "overwrite", "drop"])
    if way == "cut":
        return bytes(data[: dice.randrange(len(data))])
    for _ in range(dice.randint(1, 6)):
        first, second = dice.randrange(len(data)), dice.randrange(len(data))
        if way == "swap":
            data[first], data[second] = data[second], data[first]
        elif way == "overwrite":
            data[first] = dice.choice([dice.randrange(256), *b'019.,;-e"\n '])
        elif cells := list(re.finditer(rb"<c .*?</c>" if b"<c " in data else rb"[^;,\t \r\n]+[;,\t ]?", bytes(data))):
            cell = dice.choice(cells)
            data[cell.start() : cell.end()] = b""
    return bytes(data)


def damaged_files(seed):
    dice, files = random.Random(seed), files_of(seed)
    victim = dice.choice(list(files))
    return files | {victim: damaged(files[victim], dice)}


@pytest.mark.parametrize("seed", range(250))
def test_a_damaged_file_gives_a_result_or_a_message(tmp_path, seed):
    try:
        outcome = qa.inspect(*save(damaged_files(seed), tmp_path)).verdict
    except qa.InputError as error:
        outcome = str(error)
    assert re.match(r"(pass|fail|incomplete)$|part\d?\.\w+[,:] ", outcome)
