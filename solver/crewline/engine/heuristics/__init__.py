"""Searches that find good orders and prove nothing.

Each is `Work` that offers orders to the incumbent, and may be dropped at any time.
"""
