"""The fields of the forms: what they are called, how their values are spelt, and how messages name them."""
