"""Answers: the independent scorer, the result, its wording and its bound tree."""
