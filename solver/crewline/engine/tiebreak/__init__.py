"""Choosing among orders with the same worst lateness."""
