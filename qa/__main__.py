from qa.cli import run

raise SystemExit(run())
