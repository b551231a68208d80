"""How bodies in the project's coordinates relate: pieces of one structure, neighbours, supports."""
