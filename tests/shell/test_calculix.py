"""Exported decks, run in CalculiX. Solids of another program must agree within the project's 4%."""

import re
import shutil
from dataclasses import replace

import pytest

from ifcstatics_checks.material import Material
from ifcstatics_checks.shell.analysis import analyse
from ifcstatics_checks.shell.calculix import deck, shell_deck
from ifcstatics_checks.shell.vault_model import VaultShell
from tests.shell.cases import WIDE, market_hall, rib, shell_arch, thin_vault
from tests.shell.ccx import buckling_factors

needs_ccx = pytest.mark.skipif(not shutil.which("ccx"), reason="CalculiX (ccx) is not installed")

CASES = {
    "shell arch": shell_arch(),
    "folded three-hinged arch": shell_arch(
        WIDE, (0.4, 0.4), supports="three-hinged", section="vee", load=300
    ),
    "semicircle": shell_arch((19.0, 9.5, 2.0, 0.06, 30e9), (0.4, 0.4), axis="circle"),
    "interior vault": market_hall(),
    "single vault": market_hall("single"),
    "concrete rib": rib(0.3, 0.8, "three-hinged"),
    "timber rib": rib(0.24, 1.0, material=Material("timber", 11e9, 0.0, 500.0)),
}


@needs_ccx
@pytest.mark.parametrize("name", CASES)
def test_calculix_finds_the_same_factor(name, tmp_path):
    found = buckling_factors(deck(CASES[name]), tmp_path)[0]
    assert found == pytest.approx(analyse(CASES[name]).fine.factor, rel=0.04)


@needs_ccx
def test_the_load_is_divided_where_calculix_would_pass_over_the_lowest_mode(tmp_path):
    """Under its whole load, CalculiX gives 0.91 for this arch in place of 0.23."""
    case = shell_arch(load=20 * 1765.2)
    text = deck(case)
    divisor = int(re.search(r"LOAD IS DIVIDED BY (\d+)", text)[1])
    assert buckling_factors(text, tmp_path)[0] / divisor == pytest.approx(analyse(case).fine.factor, rel=0.04)


@needs_ccx
def test_a_deck_of_odd_element_counts_is_no_mechanism(tmp_path):
    """A mechanism shows as factors near 1; this mesh is coarse, so it must lie above the converged 13.2."""
    model = VaultShell(thin_vault()).with_neighbour((11,), (5, 1), 2)
    assert buckling_factors(shell_deck(model, "Vault"), tmp_path)[0] > 13.2


def test_a_deck_is_the_same_each_time():
    assert deck(shell_arch()) == deck(shell_arch())


@pytest.mark.parametrize(
    ("case", "reason"),
    [
        (None, "only an arch or vault"),
        (shell_arch(load=0.0), "there is no load"),
        (replace(rib(), material=Material("masonry", 5e9, 0.0, 2000.0)), "masonry"),
        (replace(rib(), shape=replace(rib().shape, faithful=False)), "leaves out part"),
    ],
)
def test_no_deck_is_made_of_what_cannot_be_modelled(case, reason):
    with pytest.raises(ValueError, match=reason):
        deck(case)
