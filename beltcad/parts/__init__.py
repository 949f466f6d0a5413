"""Pulleys, sprockets, belts and chains as frozen data, with no kernel."""
