"""The sizing core: plain functions of numbers, in N, mm, rpm, h, Nm and kW."""

__all__: list[str] = []
