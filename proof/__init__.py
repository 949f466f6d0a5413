"""The proof over the catalogue, which checks beltcad's files and figures with code of its own."""
