"""What every other folder uses: errors, messages, exact numbers and resumable work."""
