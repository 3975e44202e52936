from tests.qa.deliveries.conftest import desk  # noqa: F401
