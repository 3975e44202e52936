"""How each characteristic is measured, in a few sentences. The letters are those of the screw's drawing.

A workbook shows such a text only up to 255 characters, in any language.
"""

from standards.classes import JIS
from standards.phrases import Phrase

_METHODS = {
    "e": Phrase(
        "Move the nut over the useful travel and record measured minus nominal travel along the way. e is how far the"
        " mean line of that trace ends from the specified travel."
    ),
    "vu": Phrase(
        "Record the travel deviation over the useful travel. vu is the width of the narrowest band, parallel to the "
        "mean line, that holds the whole trace."
    ),
    "v300": Phrase(
        "Record the travel deviation over the useful travel. v300 is the width of the trace's band, parallel to the "
        "mean line, in the worst 300 mm."
    ),
    "v2pi": Phrase(
        "Record the travel deviation over one full turn of the screw, at least every 45°. v2pi is the width of its "
        "band, parallel to the mean line."
    ),
    "e300": Phrase(
        "Record the travel deviation over the useful travel. e300 is its largest change within any 300 mm, against "
        "the specified travel."
    ),
    "torque": Phrase(
        "Turn the screw steadily at 100 rpm, with no load, no wipers and ISO VG 68 oil. Hold the nut against a force "
        "gauge: force times lever arm is the torque. Record it along the travel, in both directions."
    ),
    "t5": Phrase(
        "Rest the screw on the supports A and A′. Set the gauge on the thread's outside diameter and turn the screw. "
        "Take the gauge's swing in each length l5, which the limit's source names."
    ),
    "t5max": Phrase(
        "Rest the screw on the supports A and A′. Set the gauge on the thread's outside diameter and turn the screw, "
        "at places along the whole thread. The largest swing of the gauge counts."
    ),
    "t6.1": Phrase(
        "Rest the screw on the supports A and A′. Set the gauge on the bearing seat and take its swing over one turn."
        " Give the length l6 over which you measured: a long one widens the limit."
    ),
    "t6.2": Phrase(
        "Set the gauge on the bearing seat and take its swing over one turn. This is the other form of t6.1, with "
        "limits of its own. Agree with the supplier on how the screw is supported."
    ),
    "t7.1": Phrase(
        "Set the gauge on the drive journal and turn the screw once. What counts is the journal's run-out against the"
        " bearing seat C. Give the length l7 over which you measured: a long one widens the limit."
    ),
    "t7.2": Phrase(
        "Set the gauge on the drive journal and take its swing over one turn. This is the other form of t7.1, with "
        "limits of its own. Agree with the supplier on how the screw is supported."
    ),
    "t8.1": Phrase(
        "Rest the screw on the supports A and A′. Point the gauge along the axis, at the shoulder against which the "
        "bearing sits. Take its swing over one turn, without letting the screw shift lengthwise."
    ),
    "t8.2": Phrase(
        "Point the gauge along the axis, at the bearing's shoulder, and take its swing over one turn. This is the "
        "other form of t8.1, with limits of its own. Agree with the supplier on how the screw is supported."
    ),
    "t9": Phrase(
        "Rest the screw on the supports A and A′. Point the gauge along the axis, at the mounting face of the nut's "
        "flange. Take its swing over one turn of screw and nut together."
    ),
    "t10": Phrase(
        "Rest the screw on the supports A and A′. Set the gauge on the outside diameter of the nut's body, and take "
        "its swing over one turn of the nut."
    ),
    "t11": Phrase(
        "Only for a rectangular nut. Rest the screw on the supports A and A′. Slide the gauge along the nut's flat "
        "mounting face, parallel to the axis, and take its swing. Give the length over which you measured."
    ),
    "axial_play": Phrase(
        "Hold the screw, and keep the nut from turning. Point the gauge along the axis at the nut, and push the nut "
        "one way and then the other. The gauge's swing is the play. A preloaded nut must have none."
    ),
    "nut_body": Phrase(
        "Measure the outside diameter of the nut's body, where it fits into its housing. Of several readings, the "
        "worst counts."
    ),
    **dict.fromkeys(
        ("left_seat", "right_seat"),
        Phrase(
            "Measure the diameter on which the bearing sits, at that end of the screw. Of several readings, the worst "
            "counts."
        ),
    ),
    **dict.fromkeys(
        ("left_drive", "right_drive"),
        Phrase(
            "Measure the diameter of the drive journal, at that end of the screw. "
            "Of several readings, the worst counts."
        ),
    ),
    "straightness": Phrase(
        "Measure how far the screw departs from a straight line within 300 mm. The worst such stretch counts."
    ),
    "major_diameter": Phrase(
        "Measure the diameter over the crests of the thread. Of several readings, the worst counts."
    ),
    "pitch_diameter": Phrase(
        "Measure on the flanks, at the diameter where ridge and groove are equally wide. Give that diameter, and not "
        "a size over wires. Of several readings, the worst counts."
    ),
    "minor_diameter": Phrase(
        "Measure the diameter at the bottom of the thread's groove. Of several readings, the worst counts."
    ),
    "outer_diameter": Phrase(
        "Measure the outside diameter; of several readings, the worst counts. Only on a bush of the series SR, "
        "measure 4 mm plus an eighth of its length from each end, and the mean counts."
    ),
    "hardness": Phrase(
        "Test the hardness of the shaft's surface, on the Rockwell C scale. A value in HV or HB is not converted, and"
        " decides nothing."
    ),
    "roughness": Phrase(
        "Measure the roughness of the shaft's ground surface, as Ra. Of several readings, the worst counts."
    ),
    "bore": Phrase("Measure the diameter of the circle that touches the balls from inside, and not that of the cage."),
    "length": Phrase("Measure the overall length, from one end face to the other."),
    "perpendicularity": Phrase(
        "Only for a bush with a flange. Measure how far the flange's face departs from square to the bush's axis."
    ),
}
_UNDER_JIS = {
    "t5max": Phrase(
        "This is the total run-out of the screw's axis. Set the gauge on the thread's outside diameter and turn the "
        "screw, at places along the whole thread. The largest swing counts. Agree with the supplier on the supports "
        "and the limit."
    ),
    "t6.2": Phrase(
        "Rest the screw on its bearing seats C and C′. Take the run-out of the thread's groove over one turn. Note "
        "the gauge's distance from the support, by which THK widens the limit."
    ),
    "t7.2": Phrase(
        "Rest the screw on its bearing seats C and C′. Set the gauge on the drive journal and take its swing over one"
        " turn. Note the gauge's distance from the support, by which THK widens the limit."
    ),
    "t8.2": Phrase(
        "Rest the screw on its bearing seats C and C′. Point the gauge along the axis, at the shoulder against which "
        "the bearing sits. Take its swing over one turn, without letting the screw shift lengthwise."
    ),
    "t11": Phrase(
        "Only for a nut with a flat mounting face. Rest the screw on the supports A and A′. Slide the gauge along "
        "that face, parallel to the axis, and take its swing. Give the nut's mounting length, which sets the limit."
    ),
}


def how_to_measure(characteristic: str, standard: str | None = None) -> str:
    """The text for a characteristic's id, under the part's standard. Empty for a size from a user's drawing."""
    return (_METHODS | _UNDER_JIS if standard == JIS else _METHODS).get(characteristic, "")
