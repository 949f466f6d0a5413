"""Roller chains, and the look-up of one by its name."""

from beltcad.catalog.chains.listed import MAX_ROWS, VEHICLE_CHAINS, Chain, roller_chains
from beltcad.catalog.chains.names import chain_notes, find_roller_chain, roller_chain

__all__ = ["MAX_ROWS", "VEHICLE_CHAINS", "Chain", "chain_notes", "find_roller_chain", "roller_chain", "roller_chains"]
