"""The checks of whole trains. They need every shaft's size, so they take no part in sizing."""

from shaftwright.analysis.drivetrain.hubs import flag_loose_hubs
from shaftwright.analysis.drivetrain.resonance import check_resonances
from shaftwright.analysis.drivetrain.stopping import check_stop
from shaftwright.models.design.design import Design
from shaftwright.results.ledger import Ledger


def check_trains(ledger: Ledger, design: Design) -> None:
    """Run the checks of each drivetrain. This must follow the shafts' own checks, whose inputs it reads."""
    for shaft in design.shafts:
        flag_loose_hubs(ledger.recorder(shaft.name), shaft)
        for brake in shaft.brakes:
            check_stop(ledger.recorder(shaft.name).part(brake.name), design, shaft, brake)
    for shafts in design.trains():
        if len(shafts) > 1:
            check_resonances(ledger, design, shafts)
