from pathlib import Path

import pytest

from qa.deliveries.bench import Bench
from qa.register.database import opened


@pytest.fixture
def desk(bench, tmp_path):
    """The bench of the register that the commands of a test use too."""
    with opened(Path("register.sqlite"), create=True) as connection:
        yield Bench(connection, tmp_path / "layouts", "Ann")
