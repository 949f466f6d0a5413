"""The standards' sheets: their sizes, frames and title blocks, and the room that is left on them."""
