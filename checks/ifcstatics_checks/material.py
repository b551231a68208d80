"""Material constants: the given ones, else typical values of the family. Strength has no default."""

from dataclasses import dataclass

from ifcstatics_checks.worksheet import Worksheet

_MODULUS = {"concrete": 30e9, "steel": 210e9, "aluminium": 70e9, "timber": 11e9}
_DENSITY = {"concrete": 2500.0, "steel": 7850.0, "aluminium": 2700.0, "timber": 500.0}
_METALS = ("steel", "aluminium", "metal")


@dataclass(frozen=True)
class Material:
    family: str
    elastic_modulus: float
    poisson_ratio: float
    density: float

    @property
    def shear_modulus(self) -> float:
        return shear_modulus(self.family, self.elastic_modulus, self.poisson_ratio)


def shear_modulus(family: str, elastic_modulus: float, poisson_ratio: float) -> float:
    """G in Pa. Timber is far softer in shear than an isotropic body: about E/16."""
    return elastic_modulus / (16 if family == "timber" else 2 * (1 + poisson_ratio))


def secant_modulus(concrete_strength: float) -> float:
    """Ecm = 22·((fck + 8)/10)^0.3 GPa with fck in MPa, in Pa (EN 1992-1-1, Table 3.1)."""
    return float(22e9 * ((concrete_strength / 1e6 + 8) / 10) ** 0.3)


def _typical(sheet: Worksheet, name: str, by_family: dict[str, float]) -> float:
    family = sheet.choice("MaterialFamily")
    if family in by_family:
        return sheet.assume(name, by_family[family], f"typical of {family}")
    return sheet.number(name)


def read_elastic_modulus(sheet: Worksheet) -> float:
    concrete = sheet.choice("MaterialFamily") == "concrete"
    if concrete and sheet.has("ConcreteStrength") and not sheet.has("ElasticModulus"):
        modulus = secant_modulus(sheet.number("ConcreteStrength"))
        return sheet.assume("ElasticModulus", modulus, "short-term Ecm of ConcreteStrength")
    return _typical(sheet, "ElasticModulus", _MODULUS)


def read_poisson_ratio(sheet: Worksheet) -> float:
    if sheet.choice("MaterialFamily") in _METALS:
        return sheet.assume("PoissonRatio", 0.3, "typical of metals")
    return sheet.assume("PoissonRatio", 0.0, "as in the papers")


def read_density(sheet: Worksheet) -> float:
    return _typical(sheet, "Density", _DENSITY)


def read_material(sheet: Worksheet) -> Material:
    """Raises MissingInput for a family without typical values."""
    family = sheet.choice("MaterialFamily")
    if family not in _MODULUS:
        sheet.require("ElasticModulus", "Density")
    return Material(family, read_elastic_modulus(sheet), read_poisson_ratio(sheet), read_density(sheet))
