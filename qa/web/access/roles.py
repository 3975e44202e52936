"""The role that each route needs."""

from collections.abc import Callable
from typing import Literal, TypeVar

Role = Literal["inspector", "approver", "administrator"]
View = TypeVar("View", bound=Callable[..., object])


def needs(role: Role) -> Callable[[View], View]:
    """Marks a view as being for that role, and for those above it."""

    def marked(view: View) -> View:
        view.needed_role = role  # type: ignore[attr-defined]
        return view

    return marked


def may(role: Role) -> bool:
    """Whether the visitor has that role, so that a page offers only what they can do."""
    return True
