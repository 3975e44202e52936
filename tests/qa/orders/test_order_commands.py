"""The commands for the saved orders."""

from pathlib import Path

from tests.helpers import ROOT

ORDER = ROOT / "examples" / "order.toml"


def test_an_order_is_imported_shown_exported_and_retired(screwqa):
    def orders(*words):
        return screwqa("orders", *words, "--register", "r.sqlite")

    assert "No order is saved" in orders("list")[1]
    assert not Path("r.sqlite").exists()
    assert orders("import", ORDER, "--name", "X axis")[:2] == (0, "Saved: X axis, revision 1\n")
    assert "X axis: Ball screw, 32 × 10 mm, class 5; revision 1" in orders("list")[1]
    assert "First saved" in orders("show", "x axis")[1]
    assert orders("export", "X axis", "x.toml")[0] == 0
    assert screwqa("limits", "--order", "x.toml", "--json") == screwqa("limits", "--order", ORDER, "--json")
    assert "never replaced" in orders("export", "X axis", "x.toml")[2]
    orders("retire", "X axis")
    assert orders("list")[1].endswith(", retired\n")
    assert orders("show", "Y")[::2] == (2, "No saved order is called 'Y'. Choose another.\n")
