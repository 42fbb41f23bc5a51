"""The keys of the design file that set a quantity."""

from shaftwright.results.ids import ResultId

FACTORS_OF_BEARINGS = ("dynamic_rating", "static_rating", "f0", "e", "X", "X0", "Y", "Y0", "Y1")

_KEYS = {
    "lowest_speed": "speed speed.{shaft}",
    "required_life": "life",
    "service_life": "life",
    "key_required_safety": "static_safety",
    "radius": "fillet floor_radius root_radius",
    "order_{order}": "orders torsion_orders blades",
    "speed": "speed.{shaft} max_speed runaway_speed",
    "thread_pitch": "pitch",
    "plate_thickness": "thickness length",
    "plate_diameter": "diameter",
    "plate_yield_strength": "yield_strength",
    "nut_yield_strength": "yield_strength",
    "filler_yield_strength": "yield_strength",
    "helix_angle": "helix",
    "largest_diameter": "end_diameter diameter",
    "design_torque": "torque",
    "extreme_flow_speed": "extremes.flow_speed",
    "film_clearance": "clearance",
    "operating_clearance": "clearance",
    "supply_temperature": "oil_temperature",
    "unbalance_amount": "amount",
    "unbalance_phase": "phase",
    "efficiency_{name}": "efficiency",
    "basic_range": "admissible_range",
    "element_count": "elements",
    "element_pitch_diameter": "pitch_diameter",
    "wanted_ratio": "ratio",
    "position": "at",
    "factor_on_torques": "torque_factor",
    "diameter": "end_diameter",
    "shaft_diameter": "diameter",
    "large_diameter": "diameter end_diameter",
    "ring_bore": "diameter",
    "rim_diameter": "diameter",
    "thread_diameter": "diameter",
    "seat_roughness": "roughness",
    "shaft_temperature": "temperature",
    "hub_temperature": "temperature",
    "open_speed_limit": "speed_limit",
    "row_fatigue_load_limit": "fatigue_load_limit",
    "least_interference": "interference",
    "largest_interference": "interference",
    "hub_density": "density",
    "hub_modulus": "elastic_modulus",
    "hub_poisson_ratio": "poisson_ratio",
    "hub_expansion": "thermal_expansion",
    "shaft_expansion": "thermal_expansion",
    "hub_strength": "yield_strength tensile_strength",
    "hub_yield_strength": "yield_strength tensile_strength",
    "burst_strength": "yield_strength",
    "specimen_endurance_limit": "endurance_limit",
    "flat_count": "count",
    "bolt_count": "bolts",
    "film_viscosity": "viscosity",
    "least_push_up": "push_up",
    "largest_push_up": "push_up",
    "pedestal_mass": "pedestal.mass",
    "pedestal_damping": "pedestal.damping",
    "pedestal_stiffness": "pedestal.stiffness",
    "pedestal_stiffness_z": "pedestal.stiffness_z pedestal.stiffness",
    "force_from": "force",
    "force_to": "force",
    "moment_from": "moment",
    "moment_to": "moment",
}


def keys_of(id: ResultId) -> tuple[str, ...]:
    """Return the keys that may set a value, each relative to the table of its part."""
    quantity = id.quantity
    others = _KEYS.get(quantity.family, "").format(shaft=id.owner).split()
    return quantity.name.removeprefix("stated_"), *others
