"""The contents of tables/ and profiles/, read into typed records."""
