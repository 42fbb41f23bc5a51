"""The second of the three stages of a design: written (`Spec`), prepared, and complete (`Design`)."""

from typing import Self

from pydantic import PrivateAttr

from shaftwright.models.base.defaults import Assumption
from shaftwright.models.design.spec import Spec
from shaftwright.results.ledger import DerivedResults


class PreparedSpec(Spec):
    """A specification in which the rotor, gears and brakes have become plain loads, masses and load cases.

    Its steps, keys and bearings may still be "auto". Sizing starts from it.
    """

    _derived: DerivedResults = PrivateAttr()
    _assumptions: tuple[Assumption, ...] = PrivateAttr()

    @classmethod
    def of(cls, spec: Spec, derived: DerivedResults, assumptions: tuple[Assumption, ...]) -> Self:
        """Wrap the tables of `spec`, which already hold the derived loads. Nothing is validated again."""
        prepared = cls.model_construct(spec.model_fields_set, **dict(spec))
        prepared._folder = spec.folder
        prepared._derived = derived
        prepared._assumptions = assumptions
        return prepared

    @property
    def derived(self) -> DerivedResults:
        """The values and checks that were recorded while the loads were derived."""
        return self._derived

    @property
    def assumptions(self) -> tuple[Assumption, ...]:
        """The defaults that were used while the loads were derived."""
        return self._assumptions
