# These run in a process of their own, which test_extension.py starts.
collect_ignore = ["inside"]
