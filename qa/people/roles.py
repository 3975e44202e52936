"""The roles. Each may do all that the ones before it may."""

from typing import Literal, get_args

from standards.phrases import InputError, Phrase, listed, quoted

Role = Literal["inspector", "approver", "administrator"]
ROLES: tuple[Role, ...] = get_args(Role)
TITLES = {"inspector": Phrase("Inspector"), "approver": Phrase("Approver"), "administrator": Phrase("Administrator")}
REFUSALS = {
    "inspector": Phrase("Sign in first."),
    "approver": Phrase("Only an approver can do this. Ask one, or ask an administrator for that role."),
    "administrator": Phrase("Only an administrator can do this. Ask one."),
}


class NotAllowedError(InputError):
    """It could be done, but not by this person."""


def includes(held: Role, needed: Role) -> bool:
    return ROLES.index(held) >= ROLES.index(needed)


def read_role(text: str) -> Role:
    for role in ROLES:
        if role == text.strip().casefold():
            return role
    raise InputError("{} is no role. Choose from {}.", quoted(text), listed(ROLES))
