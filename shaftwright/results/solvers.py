"""Which values come from a solver, and so have no equation that a calculator could follow."""

from functools import cache

from shaftwright.results.substitution import with_numbers
from shaftwright.results.values import Value

BEAM = "the beam model"
CYCLE = "a sum or a search over the load cycle, the load cases or the spectrum"
ELEMENTS = "the equilibrium of the rolling elements"
SHAPE = "the geometry of the shaft and its parts"
TEETH = "the geometry and the stiffness of the teeth"
THRUST = "the flow of thrust and preload through the parts on the shaft"
TRAIN = "the balance of the speeds, torques and forces in the drivetrain"
TURBINE = "the model of the rotor's blades and its control"

# The quantities that each model gives, by their rows in `quantity_tables`.
_QUANTITIES = {
    BEAM: """
        couple max_axial_force max_moment max_shear_force max_torque reaction reaction_y reaction_z thrust
        deflection max_deflection slope twist twist_rate softened_couple softened_deflection
        softened_max_deflection softened_slope softened_twist starting_load whirl_radius section_torque
        film_load film_load_angle mean_stress stress_amplitude compression axial_force moment section_position
        torque peak_axial_force peak_moment peak_position peak_torque critical_area critical_axial_force
        critical_moment critical_section critical_section_modulus critical_torque critical_torsion_modulus
        max_stress_tresca max_stress_von_mises neutral_axis_stress mesh_tilt weld_stress stress_range
        shear_range section_diameter root_stress_growth
    """,
    "the rotor model": """
        softened_critical_speed_{n} softened_free_{mode}_frequency_{n} softened_{mode}_frequency_{n}
        stiffened_critical_speed_{n} stiffened_{mode}_frequency_{n} order_{order}_{whirl}_speed_{n}
        train_frequency_{n} free_{mode}_frequency_{n} {mode}_frequency_{n} critical_speed_{n}
        critical_speed_{n}_{end} damped_backward_speed_{n}_{end} damped_critical_speed_{n}_{end}
        order_{order}_{whirl}_speed_{n}_{end} placed_unbalance_force dunkerley_speed rayleigh_speed
        amplification_factor_{n} amplitude damped_backward_speed_{n} damped_backward_speed_{n}_amplification
        damped_critical_speed_{n} damped_critical_speed_{n}_amplification log_decrement onset_speed
        peak_speed_{n} separation_margin unbalance_amplitude unbalance_force
        critical_speed_{n}_trough
    """,
    "a search for the size or the speed at which a check is just met": """
        needed_diameter limit_speed diameter mass target_diameter target_safety
    """,
    "the model of the uncertain inputs": """
        failure_probability failure_probability_form failure_probability_year_{n} reliability_index
        failure_probability_low failure_probability_high equivalent_safety
    """,
    "the model of a section that is not round": """
        area section_modulus torsion_modulus torsion_constant bending_asymmetry
    """,
    "the model of a flange as a plate": "flange_kt_{loading} spigot_fatigue_safety",
    "the buckling model": "euler_load squash_load",
    "the balance of thrust between the bearings": "axial_load",
    ELEMENTS: """
        axial_stiffness contact_pressure element_load element_thrust loaded_contact_angle needed_groove_depth
        radial_deflection radial_stiffness ring_tilt_stiffness secant_stiffness transverse_stiffness
        reference_life modified_reference_life
    """,
    "the model of the oil and its film": """
        film_tilt slow_film slow_sommerfeld_number transition_speed attitude_angle c_yy
        c_yz c_zy c_zz eccentricity_ratio film_viscosity k_yy k_yz k_zy k_zz peak_film_pressure side_flow
    """,
    TEETH: """
        working_pressure_angle face_load_factor misalignment
        load_angle root_chord root_lever root_radius interference root_clearance tip_thickness
        usable_contact_ratio
    """,
    TURBINE: """
        chord power_coefficient root_moment_coefficient thrust_coefficient mean_shaft_power
        runaway_thrust_coefficient runaway_tip_speed_ratio ideal_induction blade_area highest_torque
        highest_thrust side_force_coefficient torque_ripple force_ripple
    """,
    CYCLE: """
        minimum_load speed_at_minimum_load a_iso equivalent_load static_load spectrum_load spectrum_speed
        greatest_stress mean_speed peak_factor top_speed yearly_cycles fatigue_damage yearly_damage
    """,
    SHAPE: """
        overlap mounting room shoulder_diameter shoulder_fillet engaged_length key_covered_length
        edge_distance clamp_compliance hub_section hub_wall clamp_overhang volume
    """,
}


@cache
def _models() -> dict[str, str]:
    return {quantity: model for model, names in _QUANTITIES.items() for quantity in names.split()}


def solver_of(value: Value) -> str:
    """Return the model that gives a value, or an empty string if it has an equation or is an input."""
    if value.origin != "computed" or with_numbers(value):
        return ""
    if value.is_model_input:
        return value.source if value.source in (*_QUANTITIES, THRUST, TRAIN) else ""
    return _models().get(value.id.quantity.family, "")
