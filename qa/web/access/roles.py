"""The role that each route needs, and the one that the visitor has."""

from collections.abc import Callable
from typing import Literal, TypeVar

from flask import abort, g

from qa.people.roles import REFUSALS, NotAllowedError, Role, includes
from qa.people.staff import Person
from standards.phrases import InputError

# Beside the roles: whoever has the token, if there is one, without signing in; and anybody at all.
Need = Role | Literal["token", "nothing"]
View = TypeVar("View", bound=Callable[..., object])


def needs(need: Need) -> Callable[[View], View]:
    """Marks a view as being for that role, and for those above it. The guard refuses a view without a mark."""

    def marked(view: View) -> View:
        view.needed_role = need  # type: ignore[attr-defined]
        return view

    return marked


def need_of(view: object) -> Need | None:
    need: Need | None = getattr(view, "needed_role", None)
    return need


def admit(person: Person | None) -> None:
    """Lets the request act as that person. While nobody is registered it is nobody's, and may do everything."""
    g.visitor, g.role = person, person.role if person else "administrator"


def forget() -> None:
    """Takes every right from the request."""
    g.visitor = g.role = None


def visitor() -> Person | None:
    person: Person | None = g.get("visitor")
    return person


def may(role: Role) -> bool:
    """Whether the visitor has that role, so that a page offers only what they can do."""
    return g.get("role") is not None and includes(g.role, role)


def require(role: Role) -> None:
    """Refuses a visitor who lacks the role. It is for the step of a view that needs more than the view does."""
    if not may(role):
        abort(403, REFUSALS[role])


def status_of(error: InputError) -> int:
    return 403 if isinstance(error, NotAllowedError) else 400
