"""The search for good plans, which proves nothing."""
