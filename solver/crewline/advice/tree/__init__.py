"""The bound tree that people are shown: for most plans, that of the few deciding sites."""
