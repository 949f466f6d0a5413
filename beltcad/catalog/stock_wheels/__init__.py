"""The pulleys and sprockets that makers and suppliers sell."""
