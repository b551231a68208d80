"""Values that users type: units, rules files and calc files."""
