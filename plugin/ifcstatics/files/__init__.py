"""Reading and writing files. The original bytes are the truth; IfcOpenShell reads a normalised copy."""
