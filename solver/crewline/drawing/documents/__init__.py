"""A result as HTML that needs no scripts: the work order to print, and a notebook's output."""
