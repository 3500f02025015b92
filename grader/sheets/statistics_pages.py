"""The gradebook workbook's summary, histogram, item statistics and test of the variants."""

from grader.gradebook import Gradebook
from grader.marking.verdicts import Verdict
from grader.sheets.book import NAVY, Book, Column, Look, Page, Tone, fitting_width
from grader.sheets.phrases import counted, listed
from grader.sheets.spool import Value
from grader.statistics import BANDS, SMALLEST_GROUP, Statistics

SCORE = "0.00"
_PERCENT = "0.0%"
_CHANCE = '[<0.001]"< 0.001";0.000'
_SLIPS_SHOWN = 3
_CHART_ROWS = 15

_SCORES_LEGEND = (
    "On the Scores page, * marks a score that may still change, because an answer needs a person. "
    "A score in brackets is not counted: another question of that choice stands instead. "
    "An empty cell is a question that was not on the paper, or an absent student."
)
_RELIABILITY_LEGEND = (
    "Reliability covers what counted for every student. The parts of one question depend on each "
    "other, which can flatter the figure by item."
)
_ITEMS_LEGEND = (
    "Difficulty is the mean share of the item's marks that was earned, so high is easy. "
    "Discrimination is the correlation with the rest of the paper; under 0.15 is weak. "
    "Both leave out absent students, questions not counted, and answers that need a person."
)
_VARIANTS_LEGEND = (
    "Each line asks whether a question's scores depend on the value that students were dealt, "
    "after allowing for the rest of their paper (Kruskal–Wallis test). Among many tests some look "
    "striking by luck, so the adjusted p allows for their number (Holm); under 0.05 is flagged. "
    f"Values are grouped until each group has {SMALLEST_GROUP} students. "
    "In a small class only a large difference can show."
)


def add_summary(book: Book, gradebook: Gradebook, statistics: Statistics) -> None:
    page = Page(book, "Summary", [Column("", 52), Column("", 16, "0"), Column("", 16, _PERCENT)])
    page.worksheet.hide_gridlines(2)
    page.worksheet.fit_to_pages(1, 1)
    page.add_text(gradebook.title, size=16, bold=True)
    page.add_text(f"Exam id: {gradebook.exam_id}. {_findings(statistics)}")
    page.row += 1
    page.add_headings(["The class", " ", " "])
    by_item, by_question = statistics.by_item, statistics.by_question
    alpha = "Reliability (Cronbach's alpha) over"
    for label, value, number_format in (
        ("Sat the exam", statistics.sat, "0"),
        ("Absent, and left out of every figure", statistics.absent, "0"),
        ("Answers that need a person", statistics.waiting, "0"),
        ("Mean", statistics.mean, _PERCENT),
        ("Median", statistics.median, _PERCENT),
        ("Standard deviation", statistics.deviation, _PERCENT),
        ("Lowest", statistics.lowest, _PERCENT),
        ("Highest", statistics.highest, _PERCENT),
        (f"{alpha} {counted(by_item.parts, 'item')}", by_item.alpha, SCORE),
        (f"{alpha} {counted(by_question.parts, 'question')}", by_question.alpha, SCORE),
    ):
        page.add([label, None, "n/a" if value is None else value], {2: Look(None, number_format)})
    page.row += 1
    _add_questions(page, gradebook)
    page.row += 1
    _add_histogram(page, statistics)
    page.add_text(_SCORES_LEGEND)
    page.add_text(_RELIABILITY_LEGEND)


def _findings(statistics: Statistics) -> str:
    findings = []
    if statistics.waiting:
        findings.append(f"Provisional: {counted(statistics.waiting, 'answer')} still to be marked.")
    if remarked := [item.item for item in statistics.items if item.remark]:
        findings.append(f"Items with a remark: {listed(remarked, most=8)}.")
    if uneven := dict.fromkeys(test.question for test in statistics.variants if test.differs):
        findings.append(f"Some variants proved harder in {listed(uneven)}.")
    elif statistics.variants:
        findings.append("No variant proved harder than chance explains.")
    return " ".join(findings)


def _add_questions(page: Page, gradebook: Gradebook) -> None:
    page.add_headings(["Question", "counted for", "mean"])
    for question in gradebook.questions:
        scores = [
            float(row.scores[question.id])
            for row in gradebook.rows
            if question.id in row.counted and not row.absent
        ]
        out_of = float(question.out_of) * len(scores)
        mean = sum(scores) / out_of if out_of else "n/a"
        label = f"{question.id}: {question.title}"
        page.add([label if len(label) <= 55 else label[:54] + "…", len(scores), mean])


def _add_histogram(page: Page, statistics: Statistics) -> None:
    page.add_headings(["Total (a band includes its lower end)", "students", "of the class"])
    first, step = page.row, 100 // BANDS
    bands = [f"{low}–{low + step}%" for low in range(0, 100, step)]
    for band, count in zip(bands, statistics.histogram, strict=True):
        page.add([band, count, count / statistics.sat if statistics.sat else None])
    name, last = page.worksheet.get_name(), page.row - 1
    chart = page.book.workbook.add_chart({"type": "column"})
    chart.add_series(
        {
            "name": "Students",
            "categories": [name, first, 0, last, 0],
            "values": [name, first, 1, last, 1],
            # Viewers that do not calculate draw the chart from these.
            "categories_data": bands,
            "values_data": list(statistics.histogram),
            "fill": {"color": NAVY},
            "gap": 8,
            "data_labels": {"value": True},
        }
    )
    plain = {"size": 9, "bold": False}
    chart.set_title({"name": "Distribution of totals", "name_font": {"size": 12}})
    chart.set_legend({"none": True})
    chart.set_x_axis({"name": "Total", "name_font": plain, "num_font": {"size": 8}})
    grid = {"visible": True, "line": {"color": "#E3E3E3"}}
    whole = {"major_unit": 1} if max(statistics.histogram) < 8 else {}
    chart.set_y_axis(
        {"name": "Students", "name_font": plain, "min": 0, "major_gridlines": grid, **whole}
    )
    chart.set_size({"width": 600, "height": 20 * (_CHART_ROWS - 2)})
    description = "Histogram of totals; its counts are in the table above."
    page.worksheet.insert_chart(page.row + 1, 0, chart, {"description": description})
    page.row += _CHART_ROWS


def add_items(book: Book, gradebook: Gradebook, statistics: Statistics) -> None:
    numbers = [("out_of", SCORE), ("students", "0"), ("difficulty", SCORE)]
    numbers += [("discrimination", SCORE), *((verdict.value, "0") for verdict in Verdict)]
    columns = [
        Column("item", fitting_width(["item", *(item.id for item in gradebook.items)])),
        *(Column(heading, len(heading) + 2, code) for heading, code in numbers),
        Column("commonest slips", 30, wrap=True),
        Column("remark", 26),
    ]
    page = book.table("Item statistics", columns)
    for item, found in zip(gradebook.items, statistics.items, strict=True):
        slips = (f"{slip.replace('_', ' ')} ({n})" for slip, n in found.slips[:_SLIPS_SHOWN])
        values: list[Value] = [item.id, item.out_of, found.students]
        values += [found.difficulty, found.discrimination]
        values += [found.verdicts.get(verdict, 0) for verdict in Verdict]
        looks = {len(columns) - 1: Look(Tone.PARTLY)} if found.remark else {}
        page.add([*values, ", ".join(slips), found.remark], looks)
    page.row += 1
    page.add_text(_ITEMS_LEGEND)


def add_variants(book: Book, statistics: Statistics) -> None:
    columns = [
        Column("question", 12),
        Column("parameter", 18, wrap=True),
        Column("students", 13, "0"),
        Column("groups", 11, "0"),
        Column("hardest at", 18),
        Column("its mean", 13, _PERCENT),
        Column("easiest at", 18),
        Column("its mean", 13, _PERCENT),
        Column("p", 10, _CHANCE),
        Column("adjusted p", 15, _CHANCE),
        Column("finding", 30),
    ]
    page = book.table("Variants", columns, frozen=2)
    for test in statistics.variants:
        first, *alike = test.parameters
        values: list[Value] = [test.question, f"{first} (and {listed(alike)})" if alike else first]
        values += [sum(group.students for group in test.groups), len(test.groups)]
        values += [test.hardest.label, test.hardest.share, test.easiest.label, test.easiest.share]
        finding = "Some variants proved harder" if test.differs else "Within chance"
        looks = {len(columns) - 1: Look(Tone.BAD)} if test.differs else {}
        page.add([*values, test.chance, test.adjusted, finding], looks)
    if not statistics.variants:
        page.add_text("Nothing to compare: too few students, or their values or scores are equal.")
    page.row += 1
    page.add_text(_VARIANTS_LEGEND)
