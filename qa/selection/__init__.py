"""From a duty to the parts of a catalogue that meet it, and to the order for one."""
