import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.marking.reading import read_number
from grader.marking.verdicts import Unreadable
from tests.grader.marking import measures as m

READ = [
    *((m.REACTION, f"{minus}2.5", -2.5) for minus in "-−–—‐‑‒﹣－➖⁻ー"),
    *(
        (m.REACTION, text, -2.5)
        for text in (
            *("- 2.5", "-2,5", "-2.5.", "-2.50,", "'-2.5", "=-2.5", '"-2.5"', "(-2.5)", "(-)2.5"),
            *("－２．５", "-٢٫٥", "-२.५", "\u200e-2.5\u200b", "-2.5\u00a0kN", "\t-2.5\n"),
            *("minus 2.5", "≈ -2.5", "~-2.5", "approx. -2.5", "-2.5 (approx)", "-2.5 kN (ans)"),
            *("-2½", "-2 ½ kN", "-2 1/2", "-5/2", "-5 / 2 kN", "-(5/2)", "5/-2", "-5÷2", "-5⁄2"),
            *("-25e-1", "-.25E+1", "-25 E-1", "-0.25×10¹", "-25×10⁻¹", "-25 x 10^(-1)"),
            *("-25*10**-1", "-25·10^-1", "-25x10-1", "-25 10^-1", "-25*1e-1", "-25/10^1"),
            *("-2500 N", "-2 500 N", "-2\u2009500 N", "-2'500 N", "-2,500.0 N", "-2.500,0 N"),
            *("-0.0025 MN", "-2.5e6 mN", "-2.5 kn", "-2.5 k N", "-2.5 [kN]", "-2.5 (kN)"),
            *("-2.5 kilonewtons", "-2.5 kN.", "-2.5 ｋＮ"),
            *("2.5 down", "2.5 kN downwards", "2.5 down kN", "↓2.5", "2.5⬇️", "down 2.5 kN"),
            *("2.5 kN (↓)", "2.5 kN, down", "2.5 kN - down", "-2.5 kN ↓", "+2.5 down"),
            *("2.5 kN acting downward.", "2.5 kN in the downward direction", "2.5 kN down (↓)"),
            *("Ay = -2.5", "R_A=-2.5", "Ry(A) = -2.5", "Ry(C) = -2.5", "R₁ = -2.5", "Ans: -2.5"),
            *("R_{A} ≈ -2.5", "R = V_A = -2.5", "R = -5/2 = -2.5", "the reaction is -2.5 kN"),
            *("Ry (N) = -2500", "Ry in N = -2500", "Ry(N) = -2.5", "Downward reaction = 2.5"),
            *("V(x=2) = -2.5", "$-2.5$", r"$-\frac{5}{2}\,\text{kN}$", r"-25\times10^{-1}"),
            *("V left of B = -2.5", "=> -2.5"),
        )
    ),
    (m.REACTION, "10³", 1000),
    (m.REACTION, "-10^3 N", -1),
    (m.REACTION, "1,23,456", 123456),
    (m.REACTION, "12,34,567.5", 1234567.5),
    (m.REACTION, "1,234,567", 1234567),
    (m.REACTION, "1.234.567", 1234567),
    (m.REACTION, "1 234,567", 1234.567),
    (m.REACTION, "1234,567", 1234.567),
    (m.REACTION, "0,278", 0.278),
    (m.REACTION, "0.002 78", 0.00278),
    (m.REACTION, "1.234", 1.234),
    (m.REACTION, "2.333…", 2.333),
    (m.REACTION, "-½", -0.5),
    (m.REACTION, "-0 up", 0),
    (m.THRUST, "3 kN to the left", -3),
    (m.THRUST, "3 kN ->", 3),
    (m.THRUST, "3 (<-)", -3),
    (m.AXIAL, "13.77T", 13.77),
    (m.AXIAL, "13.77 t", 13.77),
    (m.AXIAL, "13.77kN(C)", -13.77),
    (m.AXIAL, "-13.77 C", -13.77),
    (m.AXIAL, "13.77 kN in compression", -13.77),
    (m.AXIAL, "13.77 comp.", -13.77),
    (m.AXIAL, "Compression: 13.77", -13.77),
    (m.AXIAL, "T = -13.77", -13.77),
    (m.AXIAL, "F_C = 13.77", 13.77),
    (m.AXIAL, "10√2 C", -10 * math.sqrt(2)),
    (m.AXIAL, "5*sqrt(2)/2", 2.5 * math.sqrt(2)),
    (m.AXIAL, "10/√2", 10 / math.sqrt(2)),
    (m.AXIAL, "zero-force member", 0),
    (m.AXIAL, "0 kN (zero force)", 0),
    (m.AXIAL, "5 kN compressive force", -5),
    (m.DEFLECTION, "2.78(10)^-3 m", 2.78),
    (m.US_FORCE, "2k", 2),
    (m.US_FORCE, "2,000.0 lbs (T)", 2),
    (m.END_MOMENT, "M_AB = 45 kN m ↺", 45),
    (m.END_MOMENT, "M_AE = 45", 45),
    (m.AXIAL, "AE = 45", 45),
    (m.BENDING, "M at 2 m = 45", 45),
    (m.DEFLECTION, "uy at 2 m = 45", 45),
    (m.DEFLECTION, "uy, cm = 4.5", 45),
    (m.END_MOMENT, "45 ↻", -45),
    (m.END_MOMENT, "45 kNm ⟳", -45),
    (m.END_MOMENT, "45 counter-clockwise", 45),
    (m.END_MOMENT, "45 kN-m C.C.W.", 45),
    (m.END_MOMENT, "45 anti clockwise kN.m", 45),
    (m.END_MOMENT, "45e6 Nmm", 45),
    (m.END_MOMENT, "45 kN x m", 45),
    (m.END_MOMENT, "45 kN - m", 45),
    (m.CLOCKWISE_MOMENT, "45 CW", 45),
    (m.CLOCKWISE_MOMENT, "45 acw", -45),
    (m.BENDING, "45 kNm hogging", -45),
    (m.END_MOMENT, "45 kNm in clockwise direction", -45),
    (m.DEFLECTION, "45 in downward direction", -45),
    (m.AXIAL, "45 kN in C", -45),
    (m.BENDING, "45 kNm in sagging", 45),
    (m.US_BENDING, "120 kip in sagging", 10),
    (m.US_BENDING, "10 ft-kips", 10),
    (m.US_BENDING, "10 k-ft", 10),
    (m.US_BENDING, "10 k'", 10),
    (m.US_POSITION, "5'-6\"", 5.5),
    (m.US_POSITION, "5 ft 6 in", 5.5),
    (m.US_POSITION, "66″", 5.5),
    (m.US_POSITION, "5.5’", 5.5),
    (m.DEFLECTION, "0.5 in down", -12.7),
    (m.DEFLECTION, "2.78 MM", 2.78),
    (m.DEFLECTION, "2.78 ㎜", 2.78),
    (m.DEFLECTION, "uy (m) = -0.00278", -2.78),
    (m.DEFLECTION, "2.78 mm = 0.00278 m", 2.78),
    (m.ROTATION, "θB=2.5E-3", 0.0025),
    (m.ROTATION, "2.5 mrad cw", -0.0025),
    (m.ROTATION, "180°", math.pi),
    (m.ROTATION, "180° CW", -math.pi),
    *(
        (m.ROTATION_EI, text, -2.5)
        for text in (
            *("-2.5/EI", "-2.5 / ei", "-5/(2EI)", "-5/2EI", "-5/2 EI", "-5/(2*E*I)", "-5/2/EI"),
            *("(-5/2)/EI", "-2.5 (1/EI)", "-2.5 × 1/EI", "1/EI × -2.5", "-(1/EI)(2.5)"),
            *("-2.5 EI^-1", "-2.5 EI⁻¹", "-2.5 kNm2/EI", "-2.5/EI kN·m²", "-2500 N m^2 / EI"),
            *("EIθ = -2.5", "EI θ_B = -2.5 kNm²", "θB·EI = -2.5", "EI*theta = -2.5"),
            *("2.5/EI rad ↻", "-2½/EI", "-2 1/2 /EI", "-25×10^-1/EI", "-2.5 rad"),
        )
    ),
    (m.ROTATION_EI, "-2 880/181EI", -2880 / 181),
    (m.ROTATION_EI, "12 345/EI", 12345),
    (m.DEFLECTION_EI, "865.3 kNm3/EI down", -865.3),
    (m.DEFLECTION_EI, "865.3/EI m", 865.3),
    *(
        (m.STIFFNESS_EI, text, 0.5)
        for text in ("0.5EI", "EI/2", "1/2 EI", "½EI", "2EI/4", "0.5 EI/m", "0.5*EI kNm/rad", ".5")
    ),
    (m.STIFFNESS_EI, "-EI", -1),
    (m.FACTOR, "40%", 0.4),
    (m.FACTOR, "3/7", 3 / 7),
    *((m.COUNT, text, 3) for text in ("3", "three", "3rd degree", "3°", "dsi = 3", "3 DOF")),
]


@pytest.mark.parametrize(("measure", "text", "value"), READ)
def test_reads_what_was_meant(measure, text, value):
    assert read_number(text, measure, None).value == pytest.approx(value, rel=1e-12)


UNREADABLE = [
    *(
        (m.REACTION, text, "one number")
        for text in (
            *("2 78", "2. 5", "2, 5", "2 or 3", "2-3", "2+3", "2*3", "9**9**9", "2^3", "1/2/3"),
            *("2.5x103", "2.5x10e-3", "210^3", "2.5½", "2-1/2", "2 3/2", "2.5 kN 3", "5-", "5/"),
            *("2 down 500", "2·5", "2 1", "2 1/3.5", "6'3", "10^2.5", "2 (3)", "2;3", "1 2345"),
        )
    ),
    *((m.REACTION, text, "plain name") for text in ("-R = 5", "2R = 5", "R/2 = 5", "2 = 3", "1:2")),
    (m.REACTION, "Ay = 5, By = 7", "plain name"),
    (m.REACTION, "|R| = 5", "plain name"),
    (m.REACTION, "R (-) = 5", "plain name"),
    (m.REACTION, "R (down +ve) = -5", "plain name"),
    (m.REACTION, "R (x10^3) = 5", "plain name"),
    (m.REACTION, "R >= 5", "plain name"),
    (m.REACTION, "1,234", "1234 or 1.234"),
    (m.REACTION, "1,2,3", "thousands"),
    (m.REACTION, "1.2.3", "thousands"),
    (m.REACTION, "12'34", "thousands"),
    (m.REACTION, "15 165/181", "15165/181 or 15 and 165/181"),
    (m.REACTION, "(5)", "Write 5 or -5"),
    (m.REACTION, "(5.2) kN", "Write 5.2 or -5.2"),
    (m.REACTION, "±5", "one sign"),
    (m.REACTION, "--5", "one sign"),
    (m.REACTION, "-5 up", "disagree"),
    (m.REACTION, "5 up down", "opposite directions"),
    (m.REACTION, "5 clockwise", "“upward” (positive) or “downward”"),
    (m.REACTION, "5 T", "“tension” does not apply"),
    (m.SHEAR, "5 up", "with its sign"),
    (m.END_MOMENT, "5 hogging", "does not apply"),
    (m.AXIAL, "C = 5", "after the number"),
    (m.REACTION, "2.5k", "thousands, kN or kips"),
    (m.REACTION, "5 bananas", "“bananas” is not"),
    (m.REACTION, "N 5", "Start with the number"),
    (m.REACTION, "down", "no number"),
    (m.REACTION, "R =", "no number"),
    (m.REACTION, "inf", "“inf” is not"),
    (m.REACTION, "1_0", "“_” cannot"),
    (m.REACTION, "5₂", "“_” cannot"),
    (m.REACTION, "1①", "“①”"),
    (m.REACTION, "<5", "“<” cannot"),
    (m.THRUST, "<-5", "“<” cannot"),
    (m.REACTION, "\u00ad5", "invisible"),
    (m.REACTION, "5\ud800", "invisible"),
    (m.REACTION, "1/0", "zero"),
    (m.REACTION, "1e999", "too large"),
    (m.REACTION, "(5", "left open"),
    (m.REACTION, "6680%", "percentage"),
    (m.REACTION, "5)", "never opened"),
    (m.REACTION, "5/2√2", "brackets"),
    (m.REACTION, "1" * 201, "200 characters"),
    (m.ROTATION, "337/EI", "no EI"),
    (m.ROTATION, "EIθ = 337", "no EI"),
    (m.ROTATION_EI, "EIθ = 337/EI", "both sides"),
    (m.ROTATION_EI, "2EIθ = 337", "plain name"),
    (m.STIFFNESS_EI, "4EI/L", "“L” is not"),
]


@pytest.mark.parametrize(("measure", "text", "reason"), UNREADABLE, ids=lambda x: ascii(x)[:20])
def test_what_is_in_doubt_is_unreadable_with_a_reason(measure, text, reason):
    with pytest.raises(Unreadable) as refusal:
        read_number(text, measure, None)
    assert reason in str(refusal.value)


@pytest.mark.parametrize(
    ("measure", "text", "unit"),
    [
        (m.DEFLECTION, "5 kN", "kN"),
        (m.END_MOMENT, "5 kN/m", "kN/m"),
        (m.REACTION, "5 °C", "°C"),
        (m.FACTOR, "5 rad", "rad"),
        (m.ROTATION_EI, "5EI", "EI"),
        (m.ROTATION_EI, "5/EA", "1/EA"),
        (m.ROTATION_EI, "5 kNm3/EI", "kN·m³/EI"),
        (m.STIFFNESS_EI, "5/EI", "1/EI"),
    ],
)
def test_a_unit_of_another_dimension_is_read_but_has_no_value(measure, text, unit):
    reading = read_number(text, measure, None)
    assert math.isnan(reading.value)
    assert reading.written == 5
    assert f"in {unit}," in reading.mismatch


@pytest.mark.parametrize("text", ["", "  ", "-", "—", " -- ", "\u00a0", "\u200b", " " * 500])
def test_blank(text):
    assert read_number(text, m.REACTION, None) is None


@given(st.floats(-1e9, 1e9), st.sampled_from(["{!r}", "{:,.4f}", "{:.8e} kN", "R = {:.10g}"]))
def test_a_printed_number_reads_back(number, form):
    reading = read_number(form.format(number), m.REACTION, None)
    assert reading.value == pytest.approx(number, rel=1e-8, abs=1e-4)


PIECES = [
    *"0123456789.,'\" -+−*/^()[]{}=:~%°½³⁻√↓↻eEx_$\\\0",
    *("10^", "999", "1/", "EI", "EA", "kN", "mm", "m9", "rad", "down", " T", "per", "\\frac"),
]


@settings(max_examples=1000)
@given(
    st.text(max_size=220) | st.lists(st.sampled_from(PIECES), max_size=12).map("".join),
    st.sampled_from(m.ALL),
    st.sampled_from([None, "point", "comma"]),
)
def test_any_text_gives_a_finite_number_or_a_reason(text, measure, decimal):
    try:
        reading = read_number(text, measure, decimal)
    except Unreadable as reason:
        assert str(reason).endswith(".")
    else:
        assert reading is None or math.isfinite(reading.value) or reading.mismatch
