"""The input side of the page: the form, and the grid under it."""
