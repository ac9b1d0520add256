"""What an analysis returns: plain data that every front end can show."""
