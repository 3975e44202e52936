"""The kinds of part. Each is one module that says which characteristics it has and where their limits come from."""

from qa.kinds.ball_screw import BALL_SCREW
from qa.kinds.kind import Kind
from qa.kinds.other import OTHER
from qa.spec import Spec

DEFAULT_KIND = "ball-screw"
KINDS = {DEFAULT_KIND: BALL_SCREW, "other": OTHER}


def kind_of(spec: Spec) -> Kind:
    return KINDS[spec.text("kind") or DEFAULT_KIND]
