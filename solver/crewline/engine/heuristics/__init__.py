"""Searches that find good orders and prove nothing.

Each is a `Solver`: it takes the incumbent, offers it orders, and goes on until it is dropped.
"""
