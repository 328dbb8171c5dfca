"""How near ILS() comes to the references of the reporting set, with and without `within`."""

from benchmarks.harness.pages import paragraphs
from benchmarks.harness.settings import Settings
from benchmarks.harness.solvers import DIRECTED, WITHIN, Run, scored
from benchmarks.harness.summaries import Entry, by_case, by_kind
from benchmarks.harness.yardstick import REPORTING

OWN = ((DIRECTED, 1), (DIRECTED, 10), (WITHIN, 1), (WITHIN, 5))
OTHER_SECONDS = (3, 10, 30, 50)
LONG = 30  # runs of this length have one seed


def expected_seconds(settings: Settings) -> float:
    """The runs' budgets, shared between the workers."""
    return 1.1 * sum(run.seconds for run in _runs(settings)) / settings.workers


def run(settings: Settings) -> str:
    """Another build's figures are printed, and stay off the page."""
    scores = scored(_runs(settings), settings)
    own, other = ([(s, settings.seconds(t)) for s, t in part] for part in (OWN, _other(settings)))
    if other:
        print(paragraphs(by_kind(scores, other), by_case(scores, other)), end="\n\n")
    return paragraphs(by_kind(scores, own), by_case(scores, own))


def _other(settings: Settings) -> list[Entry]:
    return [(settings.against, seconds) for seconds in OTHER_SECONDS if settings.against]


def _runs(settings: Settings) -> list[Run]:
    # Cases vary slowest, so that the machine's drift touches all solvers alike.
    return [
        Run(solver, case, settings.seconds(seconds), seed)
        for case in settings.cases(REPORTING)
        for solver, seconds in sorted([*OWN, *_other(settings)], key=lambda entry: -entry[1])
        for seed in settings.seed_range(settings.seeds if seconds < LONG else 1)
    ]
