"""Pulleys, sprockets and idlers, and the pieces that they are made of."""
