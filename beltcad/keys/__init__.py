"""Every key that a user can give, declared once. `table.py` gathers the declarations by section."""
