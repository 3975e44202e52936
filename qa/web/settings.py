"""What the server was started with. Only here is a file of the server named."""

from dataclasses import dataclass, field
from pathlib import Path

from flask import current_app

from qa.certificates.signing import Sign
from qa.deliveries.bench import Memory
from qa.people.attempts import Attempts
from reports.records.inspection import Issuer


@dataclass(frozen=True, kw_only=True)
class Settings:
    register: Path
    orders: Path
    issuer: Issuer | None = None
    sign: Sign | None = None
    token: str | None = None
    # The `Memories` since the last restore.
    memory: Memory = field(default_factory=lambda: Memory(1))
    attempts: Attempts = field(default_factory=Attempts)


def settings() -> Settings:
    found: Settings = current_app.extensions["screwqa"]
    return found
