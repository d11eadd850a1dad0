"""Searches that find good orders and prove nothing."""
