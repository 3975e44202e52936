import pytest

import qa
from tests.helpers import SCREW


@pytest.fixture
def read(tmp_path):
    """Inspect a text, or bytes, as the file a.csv of a class 5 screw."""

    def run(content, name="a.csv", order=None, fields=SCREW, **options):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        if order is not None:
            (tmp_path / "order.toml").write_text(order, encoding="utf-8")
        return qa.inspect(tmp_path / name, order=order and tmp_path / "order.toml", fields=fields, **options)

    return run
