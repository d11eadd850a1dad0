"""Views: functions from the session to markup, one file for each part of the page."""
