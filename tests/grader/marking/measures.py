"""Measures of the common kinds, for tests that need no question."""

from question_bank.boxes import Direction, Kind, Measure
from question_bank.units import NO_UNIT, RADIAN, SYSTEMS, parse_unit


def measure(unit, kind, *positive, system="kN-m", symbol=None, power=0):
    unit = parse_unit(unit) if isinstance(unit, str) else unit
    return Measure(unit, kind, SYSTEMS[system], positive, symbol, power)


DEFLECTION = measure("mm", Kind.DISPLACEMENT, Direction.UP)
REACTION = measure("kN", Kind.FORCE, Direction.UP)
THRUST = measure("kN", Kind.FORCE, Direction.RIGHT)
AXIAL = measure("kN", Kind.FORCE, Direction.TENSION)
SHEAR = measure("kN", Kind.FORCE)
END_MOMENT = measure("kNm", Kind.MOMENT, Direction.ANTICLOCKWISE)
CLOCKWISE_MOMENT = measure("kNm", Kind.MOMENT, Direction.CLOCKWISE)
BENDING = measure("kNm", Kind.MOMENT, Direction.SAGGING)
US_BENDING = measure("kip-ft", Kind.MOMENT, Direction.SAGGING, system="kip-ft")
US_POSITION = measure("ft", Kind.POSITION, system="kip-ft")
US_FORCE = measure("kip", Kind.FORCE, Direction.TENSION, system="kip-ft")
ROTATION = measure(RADIAN, Kind.ROTATION, Direction.ANTICLOCKWISE)
ROTATION_EI = measure(RADIAN, Kind.ROTATION, Direction.ANTICLOCKWISE, symbol="EI", power=-1)
DEFLECTION_EI = measure("m", Kind.DISPLACEMENT, Direction.UP, symbol="EI", power=-1)
STIFFNESS_EI = measure("kNm", Kind.OTHER, symbol="EI", power=1)
FACTOR = measure(NO_UNIT, Kind.RATIO)
COUNT = measure(NO_UNIT, Kind.COUNT)
ALL = [value for value in list(globals().values()) if isinstance(value, Measure)]
