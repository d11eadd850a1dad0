"""Plans and schedules as files, links and tables."""
