import pytest


@pytest.fixture
def calibrate(bench, screwqa):
    """Registers DG-7, and gives a function that enters a calibration. Without a due day it is a bad one."""
    assert screwqa("instruments", "add", "DG-7", "--description", "Dial gauge")[0] == 0

    def enter(day, due=None, *flags, name="DG-7"):
        found = ("--due", due) if due else ("--out-of-tolerance",)
        about = "--certificate-number", f"K-{day}", "--laboratory", "Kalibra"
        status, _, errors = screwqa("instruments", "calibrate", name, "--day", day, *about, *found, *flags)
        assert status == 0, errors

    return enter
