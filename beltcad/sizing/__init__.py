"""The sizing methods and the search that yields a Drive."""
