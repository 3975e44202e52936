"""The names that a user types, such as `useful_travel`, in words for a reader."""

import re

from standards.phrases import Phrase

NAMES = """
    accuracy assembly_factor average_runs axial_play back_torque ball_circle bearing_area bore buckling case class
    compensation completeness condition core_stress correct_temperature count_hidden customer cycles date
    customer_address delivery_note received decision_rule deflection deflection_at_load
    designation diameter distributed_load dn_limit drive_torque
    duty_factor dynamic_rating effective_force efficiency expansion feed fit flange_diameter force friction hardness
    hardness_factor helix_angle inertia_factor inner_diameter inspector instrument kind lead left_drive left_seat
    length lever_arm life life_distance life_revolutions load_factor load_offset lot lot_size major_diameter marking
    material max_deflection max_slope max_step mean_force mean_line mean_speed measured_by minor_diameter mounting
    nut_body nut_diameter nut_material operating_share outer_diameter own_weight part_number perpendicularity pitch
    pitch_diameter place power preload_code preload_torque preload_torque_estimated pressure purchase_order pv_limit
    remarks right_drive right_seat root_diameter roughness runout_class seal_torque second_moment self_locking serial
    series set_aside sliding_speed slope slope_at_load slope_at_support span speed speed_limit standard static_rating
    static_safety steepest_slope straightness stroke stroke_limit stroke_rate supplier table_length temperature
    temperature_factor test_speed thread_length torque torque_class torque_run_in travel_start type useful_travel
    wear_life
"""
_KNOWN = frozenset(NAMES.split())
# In a template, the name after `limits.` may be one of its values. `limits.csv` is a user's file.
TYPED = re.compile(r"(?<![\w.])(?:(limits|uncertainty)\.(?![\w.]*\b[A-Za-z]{3,4}$)([\w.]*\w|\{\d*\})|[a-z]+_[a-z_]+\b)")


def name_text(name: str) -> str:
    """Any other name stays as it is: t5, or what a drawing calls a size."""
    return Phrase(name.replace("_", " ").replace("runout", "run-out")) if name in _KNOWN else name


def is_in_words(name: str) -> bool:
    """Whether it is a name of ours that reads as words, and so no symbol that stands beside a title."""
    return name in _KNOWN


def unit_text(unit: str) -> str:
    """Every other unit is the same in all languages."""
    return Phrase("rpm") if unit == "rpm" else unit


def field_text(name: str) -> str:
    """A field's name within a message: as it is typed for the command line, and in words for a reader."""
    return Phrase("{}", name).plainly("{}", name_text(name))


def words_for(typed: re.Match[str]) -> str:
    if not typed[1]:
        return name_text(typed[0])
    return Phrase("a limit for {}" if typed[1] == "limits" else "an uncertainty for {}", name_text(typed[2]))
