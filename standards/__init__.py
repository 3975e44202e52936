"""What is published: tolerance tables and the rules that turn a value and a limit into a verdict."""

from standards.verdicts import Verdict

__all__ = ["Verdict"]
