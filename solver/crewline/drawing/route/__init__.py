"""The route diagram."""
