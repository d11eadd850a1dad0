"""From bytes or pasted text to sheets: rows of text, with no meaning yet."""
