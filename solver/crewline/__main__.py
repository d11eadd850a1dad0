"""`python -m crewline` is the command `crewline`."""

import sys

from crewline.cli import main

sys.exit(main())
