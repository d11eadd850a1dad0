"""Where the tests find their files."""

from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
CASES = ROOT / "tests" / "cases"
FIXTURES = ROOT / "tests" / "fixtures"
EXAMPLES = ROOT / "examples"
PUBLIC = ROOT.parent / "shared" / "public"
"""Other people's data, which is no part of the project. Tests that read it skip without it."""
