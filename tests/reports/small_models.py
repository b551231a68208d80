"""Models of a few prismatic sleepers, quick to check."""

import ifcstatics
from ifcstatics_samples.authoring import Model

LENGTH, WIDTH, HEIGHT = 2.5, 0.28, 0.2
STRONG = {"SeatMomentCapacity": "100 kN*m", "CentreMomentCapacity": "100 kN*m"}
WEAK = {"SeatMomentCapacity": "1 kN*m", "CentreMomentCapacity": "1 kN*m"}


def track(inputs=(STRONG,), schema="IFC4", name="Track", spacing=0.6, at=(0, 0, 0), millimetres=False):
    """One sleeper for each set of inputs, along x and side by side in y, and a column that is not checked."""
    model = Model(name, schema, millimetres)
    body = model.box(LENGTH, WIDTH, HEIGHT)
    for index, values in enumerate(inputs):
        place = (at[0], at[1] + index * spacing, at[2])
        sleeper = model.element("IfcBeam", f"Sleeper {index + 1}", body, place)
        model.properties(sleeper, {"Kind": "sleeper", **values})
    model.element("IfcColumn", "Column", model.box(0.4, 0.4, 3), (10, 0, 0))
    return model


def checked(model, **options):
    return ifcstatics.check(model.file, **options)
