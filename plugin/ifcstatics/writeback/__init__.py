"""Putting results into a model as `Statics_Result`."""
