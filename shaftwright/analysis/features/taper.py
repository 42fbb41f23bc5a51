"""What a fit on a taper adds to a cylindrical one: the push-up, and the nut that gives and keeps it."""

import numpy as np

from shaftwright.analysis.beam.sections import section_properties
from shaftwright.analysis.features.fit_pressure import SOURCE, Joint
from shaftwright.models.base.display import show
from shaftwright.models.base.samples import nominal, ratio
from shaftwright.models.fasteners.tightening import tightening_lever
from shaftwright.models.features.thread import Thread
from shaftwright.models.shaft.ends import with_end_bore
from shaftwright.models.shaft.tapers import thread_for_nut
from shaftwright.results.solvers import SHAPE
from shaftwright.results.values import Value

_SCREWS = "VDI 2230"
_NUT_FACE = 1.3  # the mean diameter of the face of a nut, over that of its thread
_SAME_FORCE = 0.1  # the share by which a stated preload may differ from the push-up force


def record_interference_of_push_up(joint: Joint) -> tuple[Value, Value]:
    """Record the least and the largest interference that pushing the hub up its taper gives."""
    recorder, taper = joint.recorder, _record_taper(joint)
    assert joint.fit.push_up is not None

    def interference(end: str, distance: Value) -> Value:
        inputs = {"a": distance, "C": taper}
        return recorder.record(f"{end}_interference", distance.value * taper.value, "a C", inputs, "geometry")

    least, largest = joint.fit.push_up
    return (
        interference("least", recorder.given("least_push_up", least, "design file, or sizing")),
        interference("largest", recorder.given("largest_push_up", largest, "design file, or sizing")),
    )


def record_push_up_force(joint: Joint) -> Value:
    """Record the force that pushes the hub up to its largest interference."""
    recorder = joint.recorder
    inputs = {
        "p": recorder["largest_pressure"],
        "d": recorder["shaft_diameter"],
        "l": recorder["grip_length"],
        "mu": recorder["friction"],
        "C": _record_taper(joint),
    }
    pressure, diameter, length, friction, taper = (each.value for each in inputs.values())
    force = pressure * np.pi * diameter * length * (friction + taper / 2)
    return recorder.record("push_up_force", force, "p pi d l (mu + C / 2)", inputs, SOURCE)


def check_push_up(joint: Joint) -> None:
    """Record the force that pushes the hub up. If a nut gives it, record its torque, and check its thread."""
    recorder, solution, pushing = joint.recorder, joint.solution, record_push_up_force(joint)
    thread = thread_for_nut(solution.shaft, joint.step)
    if thread is None or joint.fit.joining == "shrunk":
        return

    step, nut = solution.shaft.step_at(thread.at), thread.nut
    face = _NUT_FACE * step.diameter if nut is None else step.diameter + nut.face
    basis = (
        f"{_NUT_FACE} times its thread's diameter" if nut is None else "the mean diameter of the nut's face"
    )
    inputs = {
        "F": pushing,
        "P": recorder.derived("nut_pitch", thread.pitch, f'that of the thread "{thread.name}"', {}, SHAPE),
        "d": recorder.derived(
            "nut_diameter", step.diameter, "d", {"d": solution.recorder.part(step.name)["diameter"]}
        ),
        "mu": recorder.given(
            "nut_friction", joint.fit.nut_friction if nut is None else nut.tightening.thread_friction
        ),
    }
    force, pitch, diameter, friction = (each.value for each in inputs.values())
    in_thread = recorder.record(
        "thread_torque",
        force * (0.16 * pitch + 0.58 * friction * (diameter - 0.6495 * pitch)),
        "F (0.16 P + 0.58 mu (d - 0.6495 P))",
        inputs,
        _SCREWS,
    )
    recorder.record(
        "nut_torque",
        in_thread.value + friction * force * face / 2,
        "Mt + mu F Dk / 2",
        {
            "Mt": in_thread,
            "mu": inputs["mu"],
            "F": pushing,
            "Dk": recorder.derived("turning_face_diameter", face, basis, {"d": inputs["d"]}, SHAPE),
        },
        _SCREWS,
    )
    bore = with_end_bore(solution.shaft.ends, step, *thread.span).bore
    root = section_properties(thread.nominal_diameter(step), bore)
    sizes = {"d": inputs["d"], "P": inputs["P"]}
    inputs = {
        "Sy": solution.recorder["yield_strength"],
        "F": pushing,
        "A": recorder.derived("thread_area", root["tension"], "at the root of the thread", sizes, SHAPE),
        "Mt": in_thread,
        "Wt": recorder.derived(
            "thread_torsion_modulus", root["torsion"], "at the root of the thread", sizes, SHAPE
        ),
    }
    stress = np.sqrt((force / root["tension"]) ** 2 + 3 * (in_thread.value / root["torsion"]) ** 2)
    formula = "Sy / sqrt((F / A)^2 + 3 (Mt / Wt)^2)"
    safety = recorder.record("push_up_safety", ratio(inputs["Sy"].value, stress), formula, inputs, _SCREWS)
    note = f'of the thread "{thread.name}", while its nut is tightened'
    recorder.at_least(safety, solution.case.requirements.static_safety, note)
    if nut and nut.tightening.is_preloaded:
        _compare_with_stated_preload(joint, thread, pushing)


def _compare_with_stated_preload(joint: Joint, thread: Thread, pushing: Value) -> None:
    """Leave the checks open that rest on the push-up, if the nut is tightened to another force."""
    assert thread.nut
    tightening, diameter = thread.nut.tightening, joint.solution.shaft.diameter_at(thread.at)
    sizes = diameter, thread.pitch, diameter + thread.nut.face
    preload = nominal(
        tightening.torque(*sizes) / tightening_lever(*sizes[:2], tightening.thread_friction, sizes[2])
    )
    share = ratio(preload, nominal(pushing.value))
    if abs(share - 1) < _SAME_FORCE:
        return
    outcome = "drives the hub further" if share > 1 else "cannot reach it"
    reason = (
        f'the push-up takes {pushing.text}, so the {show(preload, "N")} of the nut "{thread.name}" '
        f"{outcome}; remove the nut's `preload` or `tightening_torque`, and it follows the push-up"
    )
    for quantity in ("hub_safety", "crushing_safety") if share > 1 else ("slip_safety", "opening_safety"):
        if joint.recorder.id(quantity) in joint.recorder.ledger.checks:
            joint.recorder.leave_open(quantity, reason)


def _record_taper(joint: Joint) -> Value:
    step = joint.step
    return joint.recorder.derived(
        "taper", np.abs(step.widening) / step.length, "the change of its diameter over its length", {}, SHAPE
    )
