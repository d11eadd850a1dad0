"""One value from one text: numbers, dates, durations, positions and names."""
