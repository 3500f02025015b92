"""How an exam and its items behaved: classical test statistics, and a test of the variants.

An item's statistics cover the students for whom it counted and whose answer has a score. They
leave a ruling aside, so that they still show why an item was voided. NaN never leaves this
module: what cannot be computed is None.
"""

import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np

from grader.gradebook import Gradebook, ItemResults, QuestionResults, Ruling
from grader.marking.verdicts import Verdict
from question_bank.rules import Slip
from solver.structure import Indices, Mask, Values

BANDS = 10
SIGNIFICANCE = 0.05
SMALLEST_GROUP = 8
MOST_GROUPS = 12
FEWEST_TO_JUDGE = 20
HARD, EASY, WEAK = 0.2, 0.95, 0.15


@dataclass(frozen=True)
class ItemStatistics:
    """difficulty: the mean share of the item's marks that was earned, so high is easy
    discrimination: the correlation of its score with the share earned on the rest of the paper
    slips: with their counts, the commonest first
    """

    item: str
    students: int
    difficulty: float | None
    discrimination: float | None
    verdicts: Mapping[Verdict, int]
    slips: tuple[tuple[Slip, int], ...]
    ruling: Ruling | None = None

    @property
    def remark(self) -> str:
        """Why a board might look at this item, if it might."""
        if self.ruling is not None:
            return "Voided" if self.ruling is Ruling.VOID else "Full marks given to all"
        if self.students < FEWEST_TO_JUDGE or self.difficulty is None:
            return ""
        if self.difficulty < HARD:
            return "Very hard: check the key"
        if self.difficulty > EASY:
            return "Very easy"
        if self.discrimination is None or self.discrimination >= WEAK:
            return ""
        return "Weaker students did better" if self.discrimination < 0 else "Discriminates little"


@dataclass(frozen=True)
class VariantGroup:
    """The students whose value lay from `low` to `high`, and their mean share of the marks."""

    low: float
    high: float
    students: int
    share: float

    @property
    def label(self) -> str:
        return f"{self.low:g}" if self.low == self.high else f"{self.low:g} to {self.high:g}"


@dataclass(frozen=True)
class VariantTest:
    """Whether a question's scores depend on one parameter.

    parameters: it, and any others that split the class in the same way
    chance: of so large a difference, were the variants equally hard
    adjusted: that chance, allowing for all the tests made on this exam (Holm)
    """

    question: str
    parameters: tuple[str, ...]
    groups: tuple[VariantGroup, ...]
    chance: float
    adjusted: float

    @property
    def differs(self) -> bool:
        return self.adjusted < SIGNIFICANCE

    @property
    def hardest(self) -> VariantGroup:
        return min(self.groups, key=lambda group: group.share)

    @property
    def easiest(self) -> VariantGroup:
        return max(self.groups, key=lambda group: group.share)


@dataclass(frozen=True)
class Reliability:
    """Cronbach's alpha, over the `parts` items or questions that counted for every student."""

    alpha: float | None
    parts: int


@dataclass(frozen=True)
class Statistics:
    """Totals are shares of each student's own `out_of`, over the students who sat.

    histogram: how many have a share in [0, 0.1), [0.1, 0.2), ... [0.9, 1]; below 0 counts as 0
    waiting: answers that still need a person
    """

    sat: int
    absent: int
    waiting: int
    mean: float | None
    median: float | None
    deviation: float | None
    lowest: float | None
    highest: float | None
    histogram: tuple[int, ...]
    by_item: Reliability
    by_question: Reliability
    items: tuple[ItemStatistics, ...]
    variants: tuple[VariantTest, ...]


@dataclass(frozen=True, eq=False)
class _Scores:
    """An item or a question down the class, `(students,)`.

    standing: after any ruling; NaN where it did not count for the student
    earned: before any ruling; NaN also where a person has yet to mark it
    """

    standing: Values
    earned: Values
    out_of: float
    worth: float


def summarise(gradebook: Gradebook) -> Statistics:
    rows = gradebook.rows
    sat = np.array([not row.absent for row in rows], dtype=bool)
    totals = np.array([float(row.total or 0) for row in rows])
    out_of = np.array([float(row.out_of) for row in rows])
    items, of_items, of_questions = [], [], []
    tests: list[VariantTest] = []
    for question in gradebook.questions:
        counted = sat & np.array([question.id in row.counted for row in rows], dtype=bool)
        scores = [_scores(item, counted) for item in question.items]
        for item, own in zip(question.items, scores, strict=True):
            items.append(_item_statistics(item, own, counted, _rest(own, totals, out_of)))
        live = [own for item, own in zip(question.items, scores, strict=True) if not item.ruling]
        if live:
            whole = _added(scores)
            tests += _variant_tests(question, live, _rest(whole, totals, out_of))
            of_items += [own.standing[sat] for own in live]
            of_questions.append(whole.standing[sat])
    exact = [row.total / row.out_of for row in rows if row.total is not None and row.out_of]
    shares = np.array([float(share) for share in exact])
    return Statistics(
        sat=int(sat.sum()),
        absent=int((~sat).sum()),
        waiting=sum(item.waits(row) for item in gradebook.items for row in range(len(rows))),
        mean=float(shares.mean()) if exact else None,
        median=float(np.median(shares)) if exact else None,
        deviation=float(shares.std(ddof=1)) if len(exact) > 1 else None,
        lowest=float(shares.min()) if exact else None,
        highest=float(shares.max()) if exact else None,
        histogram=_histogram(exact),
        by_item=_reliability(of_items),
        by_question=_reliability(of_questions),
        items=tuple(items),
        variants=_allowing_for_all(tests),
    )


def _scores(item: ItemResults, counted: Mask) -> _Scores:
    marked = np.array([np.nan if mark is None else float(mark.score) for mark in item.marks])
    for row, override in item.overrides.items():
        marked[row] = float(override.score)
    marked[~counted] = np.nan
    standing = marked if item.ruling is None else marked * 0 + float(item.out_of)
    unruled = replace(item, ruling=None)
    waiting = np.array([unruled.waits(row) for row in range(len(marked))], dtype=bool)
    earned = np.where(waiting, np.nan, marked)
    return _Scores(standing, earned, float(item.out_of), float(item.worth))


def _added(scores: Sequence[_Scores]) -> _Scores:
    return _Scores(
        np.sum([each.standing for each in scores], axis=0),
        np.sum([each.earned for each in scores], axis=0),
        sum(each.out_of for each in scores),
        sum(each.worth for each in scores),
    )


def _rest(scores: _Scores, totals: Values, out_of: Values) -> Values:
    """The share earned on the rest of the paper; 0 where there is no rest."""
    left = out_of - scores.out_of
    return np.divide(totals - scores.standing, left, out=np.zeros_like(left), where=left > 1e-9)


def _item_statistics(
    item: ItemResults, scores: _Scores, counted: Mask, rest: Values
) -> ItemStatistics:
    marks = [mark for mark, counts in zip(item.marks, counted, strict=True) if counts and mark]
    scored = ~np.isnan(scores.earned)
    earned = scores.earned[scored]
    return ItemStatistics(
        item=item.id,
        students=len(marks),
        difficulty=float(earned.mean() / scores.worth) if earned.size and scores.worth else None,
        discrimination=_correlation(earned, rest[scored]),
        verdicts=Counter(mark.verdict for mark in marks),
        slips=tuple(Counter(mark.slip for mark in marks if mark.slip).most_common()),
        ruling=item.ruling,
    )


def _varies(values: Values) -> bool:
    return values.size > 1 and float(np.ptp(values)) > 1e-9


def _correlation(first: Values, second: Values) -> float | None:
    if first.size < 3 or not (_varies(first) and _varies(second)):
        return None
    return float(np.corrcoef(first, second)[0, 1])


def _histogram(shares: Sequence[Fraction]) -> tuple[int, ...]:
    bands = Counter(min(max(math.floor(share * BANDS), 0), BANDS - 1) for share in shares)
    return tuple(bands[band] for band in range(BANDS))


def _reliability(parts: Sequence[Values]) -> Reliability:
    """alpha = k / (k - 1) * (1 - sum of the parts' variances / variance of their sum)."""
    common = np.array([part for part in parts if not np.isnan(part).any()])
    count = len(common)
    if count < 2 or common.shape[1] < 3 or not _varies(common.sum(axis=0)):
        return Reliability(None, count)
    unshared = common.var(axis=1).sum() / common.sum(axis=0).var()
    return Reliability(float(count / (count - 1) * (1 - unshared)), count)


def _variant_tests(
    question: QuestionResults, items: Sequence[_Scores], rest: Values
) -> Iterator[VariantTest]:
    """Values were dealt at random, so a difference beyond chance is the variant's doing."""
    earned = np.array([item.earned for item in items])
    worth = np.array([item.worth for item in items]) @ ~np.isnan(earned)
    scored = worth > 0
    shares = np.nansum(earned, axis=0)[scored] / worth[scored]
    if not _varies(shares):
        return
    ranks = _ranks(_beyond_ability(shares, rest[scored]))
    splits: dict[bytes, list[tuple[str, Values, Indices]]] = {}
    for name, column in question.parameters.items():
        values = column[scored]
        groups = _grouped(values)
        if groups.any():
            # A value and its reciprocal make the same groups, numbered in opposite orders.
            split = min(groups.tobytes(), (groups.max() - groups).tobytes())
            splits.setdefault(split, []).append((name, values, groups))
    for alike in splits.values():
        _, values, groups = alike[0]
        members = (groups == group for group in range(groups.max() + 1))
        described = tuple(
            VariantGroup(
                float(values[own].min()),
                float(values[own].max()),
                int(own.sum()),
                float(shares[own].mean()),
            )
            for own in members
        )
        chance = kruskal_wallis(ranks, groups)
        names = tuple(name for name, _, _ in alike)
        yield VariantTest(question.id, names, described, chance, chance)


def _beyond_ability(shares: Values, rest: Values) -> Values:
    """What is left of each score after a straight-line fit to the rest of the paper."""
    if not _varies(rest):
        return shares
    return np.asarray(shares - np.polyval(np.polyfit(rest, shares, 1), rest))


def _ranks(values: Values) -> Values:
    """From 1, with ties sharing their mean rank."""
    _, tie, counts = np.unique(values.round(9), return_inverse=True, return_counts=True)
    return np.asarray((np.cumsum(counts) - (counts - 1) / 2)[tie])


def _grouped(values: Values) -> Indices:
    """A group for each value where the class is large enough, else for neighbouring values."""
    _, level, counts = np.unique(values, return_inverse=True, return_counts=True)
    least = SMALLEST_GROUP if len(counts) <= MOST_GROUPS else max(SMALLEST_GROUP, values.size // 5)
    groups, group, size, left = [], 0, 0, values.size
    for count in counts.tolist():
        if size >= least and left >= least:
            group, size = group + 1, 0
        groups.append(group)
        size, left = size + count, left - count
    return np.array(groups, dtype=np.intp)[level]


def kruskal_wallis(ranks: Values, groups: Indices) -> float:
    """The chance of such unequal mean ranks: H = (n - 1) SS between / SS total, on chi-squared."""
    if not _varies(ranks):
        return 1.0
    centred = ranks - ranks.mean()
    sizes = np.bincount(groups)
    between = (np.bincount(groups, weights=centred) ** 2 / sizes).sum()
    return chi_squared_tail(float((ranks.size - 1) * between / (centred @ centred)), len(sizes) - 1)


def chi_squared_tail(statistic: float, freedom: int) -> float:
    """Q(k/2, x/2), built up by Q(a + 1, y) = Q(a, y) + y^a exp(-y) / Gamma(a + 1)."""
    half = statistic / 2
    tail = math.erfc(math.sqrt(half)) if freedom % 2 else 0.0
    for twice in range(freedom % 2, freedom, 2):
        tail += half ** (twice / 2) * math.exp(-half) / math.gamma(twice / 2 + 1)
    return min(tail, 1.0)


def _allowing_for_all(tests: Sequence[VariantTest]) -> tuple[VariantTest, ...]:
    """Holm's step-down: a fair exam has at most a 5% chance that any test is flagged."""
    adjusted, floor = {}, 0.0
    for passed, at in enumerate(sorted(range(len(tests)), key=lambda at: tests[at].chance)):
        adjusted[at] = floor = min(max(floor, (len(tests) - passed) * tests[at].chance), 1.0)
    return tuple(replace(test, adjusted=adjusted[at]) for at, test in enumerate(tests))
