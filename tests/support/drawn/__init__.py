"""Simulated students' drawings, made by code that imports nothing from graphoan."""
