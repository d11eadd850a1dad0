"""The Crewline page: a Panel app that runs in the browser."""
