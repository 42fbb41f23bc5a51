"""A cylindrical roller bearing, which takes no thrust unless the design file says how much."""

from shaftwright.analysis.bearings.loads import NO_FORCE, BearingDuty
from shaftwright.analysis.bearings.rolling import RollingAnalysis
from shaftwright.models.base.samples import Array, any_true
from shaftwright.results.ledger import Recorder
from shaftwright.results.values import Value


class CylindricalAnalysis(RollingAnalysis):
    def check_thrust(self, recorder: Recorder, axial: Value) -> None:
        if self.bearing.thrust_limit is None and any_true(axial.value > NO_FORCE):
            fix = "let another bearing locate the shaft, or give a flanged one its `thrust_limit`, e, X and Y"
            recorder.at_most(axial, 0.0, f"a cylindrical roller bearing takes no thrust: {fix}")
        else:
            super().check_thrust(recorder, axial)

    def static_loads(self, recorder: Recorder, duty: BearingDuty) -> tuple[Array, str, dict[str, Value]]:
        return duty.radial, "Fr", {"Fr": duty.peak_radial}
