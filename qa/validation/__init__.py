"""The published examples, replayed on the machine that the software runs on."""
