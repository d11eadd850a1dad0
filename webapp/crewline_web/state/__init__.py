"""What one tab knows: the draft, its answer, and what is on show."""
