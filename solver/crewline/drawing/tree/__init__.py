"""The picture of a bound tree."""
