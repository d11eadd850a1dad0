"""The integer problems: all that a search knows. They have no names, dates or units."""
