"""What the results of all kinds of equation share. Nothing here knows any one kind."""
