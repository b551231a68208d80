import sys
from pathlib import Path

from ifcstatics_samples.models import BUILDERS

if len(sys.argv) != 2:
    sys.exit("usage: python -m ifcstatics_samples FOLDER")
for name, build in BUILDERS.items():
    print(build().save(Path(sys.argv[1], name)))
