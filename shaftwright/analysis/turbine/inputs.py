"""The rotor's page of the ledger, with the file's table beside it."""

from dataclasses import dataclass

from shaftwright.models.base.defaults import Defaults
from shaftwright.models.base.errors import InputError, InputIssue
from shaftwright.models.base.samples import Real
from shaftwright.models.design.spec import Spec
from shaftwright.models.turbine.rotor_spec import RotorSpec
from shaftwright.results.ledger import Recorder
from shaftwright.results.quantities import quantity_named
from shaftwright.results.values import Value

# What to add to the file, for each value that a later one may need.
_WAYS = {
    "radius": "`radius`",
    "flow_speed": "`flow_speed` or `mean_flow_speed`",
    "mean_flow_speed": "`mean_flow_speed`",
    "speed": "`speed`, or `tip_speed_ratio` with `radius` and `flow_speed`",
    "design_torque": "`rated_power`, `daily_energy`, `power_coefficient`, a `torque` or [rotor.blade]",
    "thrust": "`thrust`, or `radius` and `flow_speed`",
    "mass": "`mass`",
    "polar_inertia": "`polar_inertia`, `blade_inertia` or `blade_mass`",
    "overhang": "`shaft`, with the rotor's seat outside its bearings",
}


def refusal(key: str, cause: str, fix: str) -> InputError:
    """`key` is a path inside `[rotor]`, or empty for the table itself."""
    return InputError(InputIssue(("rotor", *filter(None, key.split("."))), cause, fix))


@dataclass(frozen=True)
class RotorInputs:
    """A file may give much or little, so each value is recorded only if what it needs is known."""

    spec: Spec
    rotor: RotorSpec
    recorder: Recorder
    defaults: Defaults

    def known(self, quantity: str) -> Value | None:
        return self.recorder.ledger.values.get(self.recorder.id(quantity))

    def needed(self, key: str, *quantities: str) -> list[Value]:
        """The values that `key` cannot do without."""
        for quantity in quantities:
            if not self.known(quantity):
                cause = f"this needs the rotor's {quantity_named(quantity).label}, which is not known."
                raise refusal(key, cause, f"Give [rotor] {_WAYS[quantity]}.")
        return [self.recorder[quantity] for quantity in quantities]

    def given(self, key: str) -> Value | None:
        """The key of that name, if the file has it."""
        value = getattr(self.rotor, key)
        return None if value is None else self.recorder.given(key, value)

    def assumed(self, key: str, value: Real, unit: str, basis: str) -> Value:
        """A default in the place of that key."""
        self.defaults.fill(("rotor", key), None, value, unit, basis)
        return self.recorder.given(key, value, f"default: {basis}")

    def scaled(self, quantity: str, value: Real, power: int, source: str = "design file") -> Value:
        """An input that holds at the reference flow speed, and goes with this power of the flow speed."""
        ratio = self.known("flow_ratio")
        if ratio is None:
            return self.recorder.given(quantity, value, source)
        inputs = {"X_ref": self.recorder.given(f"reference_{quantity}", value, source), "s": ratio}
        formula, basis = (
            "X_ref s" if power == 1 else f"X_ref s^{power}",
            "similar flow at a fixed tip-speed ratio",
        )
        return self.recorder.record(quantity, value * ratio.value**power, formula, inputs, basis)
