"""The things that a workshop needs beside the sizes: tolerances, inspection, balancing and bought items."""
