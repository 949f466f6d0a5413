"""The designer: a page in the browser. It shows what the library works out, and works out nothing itself."""
