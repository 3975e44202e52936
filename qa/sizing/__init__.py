"""From a duty to the checks of one part, and to a choice from a catalogue."""
