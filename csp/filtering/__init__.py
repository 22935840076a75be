"""What GAC does to domains. Read `instances` (REVISE*) and `gac` first; the other modules make them fast."""
