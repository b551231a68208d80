"""The critical load of a shell from its frequencies under two loads."""
