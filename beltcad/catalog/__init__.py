"""Reads tables/ and profiles/ into typed records."""
