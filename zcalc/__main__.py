"""`python -m zcalc` is the `zcalc` command."""

from zcalc.cli import main

raise SystemExit(main())
