"""From an inspection to a numbered, stored and perhaps signed document."""
