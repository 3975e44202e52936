"""Passwords. Only werkzeug's salted hash of one is ever kept."""

import secrets
import unicodedata
from functools import cache

from werkzeug.security import check_password_hash, generate_password_hash

from standards.phrases import InputError

SHORTEST, _LONGEST = 8, 200


def hash_of(password: str) -> str:
    if not SHORTEST <= len(password) <= _LONGEST:
        raise InputError("A password has {} to {} characters. Choose another.", SHORTEST, _LONGEST)
    return generate_password_hash(_normal(password))


def is_password_of(hashed: str | None, password: str) -> bool:
    """Without a hash the answer is no, and takes as long, so that it does not tell who is registered."""
    of_nobody = _hash_of_nobody()
    return check_password_hash(hashed or of_nobody, _normal(password)) and hashed is not None


def check_repeated(password: str, again: str) -> None:
    if password != again:
        raise InputError("The two passwords differ. Type the same one twice.")


@cache
def _hash_of_nobody() -> str:
    return generate_password_hash(secrets.token_hex())


def _normal(password: str) -> str:
    """Keyboards differ in how they send a letter with an accent."""
    return unicodedata.normalize("NFC", password.encode(errors="replace").decode())
