"""This package holds what the methods for one kind of drive share. A method builds on one of its classes."""
