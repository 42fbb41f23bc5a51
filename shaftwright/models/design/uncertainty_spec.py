"""The tables `[uncertain]` and `[reliability]`."""

from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from shaftwright.models.base import units
from shaftwright.models.base.errors import BadValue
from shaftwright.models.base.schema import DateOrder, FileName, Number, Table, between, choice, key, quantity
from shaftwright.models.design.uncertainty import Distribution

DISCHARGE = units.Kind("a discharge", "m^3/s", ("m^3/s", "ft^3/s"))

_Time = Annotated[float, quantity(units.TIME, "positive")]
_Velocity = Annotated[float, quantity(units.VELOCITY, "positive")]
_Months = Annotated[
    tuple[Annotated[float, quantity(DISCHARGE, "positive")], ...], Field(min_length=12, max_length=12)
]

SampledStiffness = Literal["solved", "held"]


class ScatterSpec(Table):
    distribution: Annotated[Distribution, choice(Distribution)] = key(
        '"normal", "lognormal", "weibull" (two parameters), "gumbel" (of maxima) or "uniform".', "normal"
    )
    cov: (
        Annotated[
            Number,
            between(
                1e-9, 10.0, 'Give a coefficient of variation above 0 and up to 10, such as 0.05 or "5 %".'
            ),
        ]
        | None
    ) = key("Coefficient of variation: the standard deviation divided by the mean.", None)
    sd: Any = key('Standard deviation, written like the input itself, such as "20 MPa".', None)
    within: Any = key("For a uniform distribution, the distance from the mean to either end.", None)

    @model_validator(mode="after")
    def _has_one_spread(self) -> Self:
        if sum(each is not None for each in (self.cov, self.sd, self.within)) != 1:
            raise BadValue(
                "an uncertain input needs exactly one spread.",
                "Give `cov` or `sd`. For a uniform distribution, `within` also serves.",
            )
        if self.within is not None and self.distribution != "uniform":
            raise BadValue(
                "`within` gives the limits of a uniform distribution only.", "Give `sd` in place of `within`."
            )
        return self


class CorrelationSpec(Table):
    inputs: Annotated[tuple[str, ...], Field(min_length=2)] = key(
        "Two or more paths of `[uncertain]`; the coefficient holds for each pair of them."
    )
    coefficient: Annotated[Number, between(-1.0, 1 + 1e-12, "A correlation lies between -1 and 1.")] = key(
        "Pearson's coefficient of the inputs themselves."
    )


class DrivingSpec(Table):
    inputs: Annotated[tuple[str, ...], Field(min_length=1)] = key("The paths of the inputs that it drives.")
    design_speed: _Velocity | None = key(
        "The flow speed at which those inputs have their stated values. Default: they are that speed.", None
    )
    exponent: Annotated[Number, between(0.01, 10.0, "Use a positive power, such as 2.")] | None = key(
        "With `design_speed`: the inputs are proportional to this power of the speed. Default: 2.", None
    )

    @model_validator(mode="after")
    def _has_base_for_exponent(self) -> Self:
        if self.exponent is not None and self.design_speed is None:
            raise BadValue(
                "`exponent` has no effect without `design_speed`.",
                "Add `design_speed`, or remove `exponent`.",
            )
        return self


class ProcessSpec(DrivingSpec, ScatterSpec):
    mean: Any = key("Its mean: a speed with `design_speed`, and else written like the input.")
    correlation_time: _Time = key("Lc of the autocorrelation exp(-(lag / Lc)^2).")
    interval: _Time | None = key(
        "The time between the points of a history. Default: a month, or Lc / 4 if that is shorter.", None
    )


class RiverSpec(DrivingSpec):
    bed_slope: Annotated[Number, between(1e-7, 0.2, "Give the fall per length, such as 4e-4.")] = key(
        "Fall of the river bed per length."
    )
    roughness: Annotated[Number, between(0.005, 0.3, "Rivers have about 0.025 to 0.07.")] = key(
        "Manning's n, in s/m^(1/3)."
    )
    discharges: FileName | None = key(
        "A CSV file of dates and discharges, relative to the design file.", None
    )
    dates: Annotated[DateOrder, choice(DateOrder)] | None = key(
        'How to read 01/02/2024 there: "day-first" or "month-first". Default: as other rows show.', None
    )
    monthly_mean: _Months | None = key("In place of the file: mean discharge, January to December.", None)
    monthly_sd: _Months | None = key("In place of the file: its standard deviation in each month.", None)
    correlation_time: _Time | None = key(
        "Lc of the autocorrelation exp(-(lag / Lc)^2). Default: fitted to the file.", None
    )

    @model_validator(mode="after")
    def _has_one_source(self) -> Self:
        typed = (self.monthly_mean, self.monthly_sd)
        if any(typed) if self.discharges is not None else not (all(typed) and self.correlation_time):
            raise BadValue(
                "the discharge must be given in one way.",
                "Give either `discharges`, or `monthly_mean`, `monthly_sd` and `correlation_time`.",
            )
        return self


class ReliabilitySpec(Table):
    target: Annotated[Number, between(1e-12, 0.5, "Use a probability from 1e-12 to below 0.5.")] | None = key(
        'Largest probability that any of `checks` fails within the life. It sizes "auto" steps.', None
    )
    checks: tuple[str, ...] = key(
        'Glob patterns of the checks that make up the system. A leading "!" leaves out. Default: all.', ()
    )
    correlations: tuple[CorrelationSpec, ...] = key(
        "Correlations between uncertain inputs. Default: none.", ()
    )
    process: ProcessSpec | None = key("A stationary random process, such as a flow speed.", None)
    river: RiverSpec | None = key("In place of `process`: the flow speed of a river with seasons.", None)
    precision: Annotated[Number, between(1e-4, 1.0, 'Use 0.01 % to below 100 %, such as "2 %".')] = key(
        "Sampling ends at this coefficient of variation of its estimates.", "2 %"
    )
    budget: Annotated[Number, between(100, 1e11, "Use 100 to below 1e11 samples.")] | None = key(
        "Largest number of samples. Default: 2 million by Monte Carlo, and 200 000 by importance sampling.",
        None,
    )
    bearing_stiffness: Annotated[SampledStiffness, choice(SampledStiffness)] = key(
        'Whether a computed bearing is "solved" in every sample, or "held" at its stiffness as stated.',
        "solved",
    )

    @model_validator(mode="after")
    def _has_one_process(self) -> Self:
        if self.process and self.river:
            raise BadValue("this has both `process` and `river`.", "Keep one of them.")
        return self
