"""Choosing a catalogue wheel or a bush for a shaft, and the body that a catalogue wheel has."""
