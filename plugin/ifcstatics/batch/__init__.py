"""Many models in one run, each in a child process, on this machine or on a Dask cluster."""

from ifcstatics.batch.models import find_models
from ifcstatics.batch.running import run_batch

__all__ = ["find_models", "run_batch"]
