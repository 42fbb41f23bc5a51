"""Count whichever source `[spectrum]` names, and record what it says."""

from functools import partial

import numpy as np

from shaftwright.analysis.spectrum.counting import (
    CLASSES,
    LoadHistogram,
    count_file,
    count_site,
    weibull_scale,
)
from shaftwright.models.base.display import show
from shaftwright.models.base.errors import InputError, InputIssue
from shaftwright.models.base.samples import nominal
from shaftwright.models.design.spec import Spec
from shaftwright.models.turbine.spectrum_spec import DRIVERS, NO_COLUMN, YEAR, BinSpec, SpectrumSpec
from shaftwright.results.formulas import Equation, figure
from shaftwright.results.ledger import DerivedResults, Recorder

_UNITS = {"flow_speed": "m/s", "torque": "N*m", "load_factor": "", "speed": "rad/s"}
_TEN_MINUTES = 600.0


def spectrum_error(key: str, cause: str, fix: str) -> InputError:
    """Return an error for a `key` of `[spectrum]`, or for the table itself if `key` is empty."""
    return InputError(InputIssue(("spectrum", key) if key else ("spectrum",), cause, fix))


def load_histogram(
    recorder: Recorder, spec: Spec, given: SpectrumSpec, prepared: DerivedResults, turns: bool
) -> LoadHistogram:
    """Return the histogram of the spectrum's source.

    `prepared` holds the rotor's design point. `turns` says whether there is a speed that a series could vary.
    """
    if given.bins:
        histogram = _bins(given.bins)
    elif given.series is not None:
        histogram = _series(recorder, spec, given, given.series, turns)
    else:
        histogram = _site(recorder, spec, given, prepared)
    if len(histogram.columns.keys() - {"speed"}) > 1 or {"flow_speed", "speed"} <= histogram.columns.keys():
        fix = "Keep one of them." if given.bins else f'Choose one, as in column = "{histogram.driver}".'
        raise spectrum_error("", f"the spectrum has both {' and '.join(list(histogram.columns)[:2])}.", fix)
    if histogram.driver == "flow_speed" and spec.rotor is None:
        raise spectrum_error(
            "", "flow speeds cause no load without a rotor.", "Add [rotor], or give torques."
        )
    if histogram.driver in ("torque", "load_factor") and spec.pump:
        raise spectrum_error("", "a pump's load follows from its speed.", "Give speeds or flow speeds.")
    return histogram


def _bins(bins: tuple[BinSpec, ...]) -> LoadHistogram:
    share = np.array([each.share if each.time is None else each.time / YEAR for each in bins])
    if not 0 < share.sum() <= 1.003:  # a leap year passes
        cause = f"the bins add up to {show(share.sum(), '%')} of a year."
        raise spectrum_error("bins", cause, "Give the time in one year, of at most 8760 h.")
    names = [name for name in DRIVERS if getattr(bins[0], name) is not None]
    return LoadHistogram({name: np.array([getattr(each, name) for each in bins]) for name in names}, share)


def _series(recorder: Recorder, spec: Spec, given: SpectrumSpec, file: str, turns: bool) -> LoadHistogram:
    headings = given.columns.model_dump(exclude_none=True) if given.columns else {}
    count = partial(count_file, spec.folder / file, given.column, given.dates, given.gaps == "skip")
    histogram = count(headings)
    if histogram.guessed_speed and histogram.driver != "speed" and not turns:
        histogram = count(headings | {"speed": NO_COLUMN})
    assert histogram.duration
    recorder.given("record_length", histogram.duration, file)
    formula = f"the range of the series, divided by {CLASSES - 1}"
    width = np.ptp(histogram.columns[histogram.driver]) / (CLASSES - 1)
    recorder.record("class_width", width, formula, {}, file, unit=_UNITS[histogram.driver])
    if histogram.gaps:
        recorder.note(histogram.gaps, "doubtful input")
    recorder.ledger.notes += histogram.notes
    if histogram.unread_speed and turns:
        recorder.skip("series_speed", histogram.unread_speed, "inconclusive")
    return histogram


def _site(recorder: Recorder, spec: Spec, given: SpectrumSpec, prepared: DerivedResults) -> LoadHistogram:
    rotor, rotor_mean_speed = spec.rotor, prepared.values.get("rotor.mean_flow_speed")
    if rotor is None or "rotor.flow_speed" not in prepared.values:
        raise spectrum_error(
            "site", "a site needs a rotor with a design flow speed.", "Give [rotor] its `flow_speed`."
        )
    if given.mean_flow_speed is not None:
        mean = recorder.given("mean_flow_speed", given.mean_flow_speed)
    elif rotor_mean_speed:
        mean = rotor_mean_speed
    else:
        raise spectrum_error("mean_flow_speed", "the site's mean flow speed is not known.", "Give it.")
    shape = recorder.assumed("shape", given.shape or 2.0, "a Rayleigh distribution", "`spectrum.shape`")
    k, source = nominal(shape.value), "Weibull distribution"
    inputs, formula = {"V_ave": mean, "k": shape}, "V_ave / Gamma(1 + 1 / k)"
    scale = recorder.record("scale", weibull_scale(nominal(mean.value), k), formula, inputs, source)
    life = max(spec.requirements.life, YEAR)
    top_flow_speed = recorder.record(
        "top_flow_speed",
        scale.value * np.log(life / _TEN_MINUTES) ** (1 / k),
        Equation(
            f"c ln({figure(life / 60)} minutes / (10 minutes))^(1 / k)",
            "it is exceeded for ten minutes in the service life, or in a year if that is longer",
        ),
        {"c": scale, "k": shape},
        source,
    )
    top, cut_out = nominal(top_flow_speed.value), rotor.cut_out
    corners = [nominal(prepared.values["rotor.flow_speed"].value), *filter(None, (rotor.cut_in, cut_out))]
    if cut_out is None or cut_out >= top:
        return count_site(nominal(scale.value), k, top, corners)
    histogram = count_site(nominal(scale.value), k, cut_out, corners)
    histogram.share[-1] = 0.0  # the rotor reaches the loads of cut-out, but above it stands still
    return histogram
