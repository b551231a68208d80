"""The papers' units in SI, and a short way to run a method."""

from ifcstatics_checks.calculation import Source, Value

CM = 0.01
KGF = 9.80665
TF = 1000 * KGF


def run(method, shape=None, strict=False, **values):
    given = {name: Value(value, Source.RULES) for name, value in values.items()}
    return method.calculate(given, shape, strict)
