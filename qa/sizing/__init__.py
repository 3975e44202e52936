"""From a duty to the checks of one part."""
