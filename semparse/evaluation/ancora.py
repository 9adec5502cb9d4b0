"""Scores verb models and case roles against AnCora, in the MUC tables of the PARDON paper."""

from collections.abc import Iterable, Sequence

from semparse.evaluation.tally import Report, Response, Table, Tally, percent
from semparse.record.frames import Frame
from semparse.training.corpora.ancora import AncoraSentence
from semparse.training.corpora.examples import without_edges

_ADJUNCT = "ARGM"
_F_MEASURES = {"P&R": 1, "2P&R": 1 / 4, "P&2R": 4}  # the square of each F measure's beta

# By where a verb starts: its model, and each role with its span.
_Verbs = dict[int, tuple[str, list[tuple[str, int, int]]]]


def score_sentence(
    gold: AncoraSentence, frames: Iterable[tuple[int, Frame]], report: Report
) -> None:
    """Each frame comes with the offset of its record. Only AnCora's verbs are judged."""
    starts, ends = gold.starts, gold.ends
    wanted: _Verbs = {
        starts[verb.at]: (
            verb.model,
            [(a.role, starts[a.start], ends[a.end - 1]) for a in verb.arguments],
        )
        for verb in gold.predicates
        if not verb.adjectival
    }
    found: _Verbs = {
        shift + frame.target.start: (
            frame.name.rpartition(".")[2],
            [(role.role, shift + role.start, shift + role.end) for role in frame.roles],
        )
        for shift, frame in frames
        if shift + frame.target.start in wanted
    }
    report.add("models", *([(at, own[0]) for at, own in side.items()] for side in (found, wanted)))
    roles = [_roles(gold.text, side) for side in (found, wanted)]
    report.compare("roles", gold.text, *roles)
    report.add("arguments", *([r for r in side if _ADJUNCT not in str(r[1])] for side in roles))


def _roles(text: str, verbs: _Verbs) -> dict[Response, str]:
    return {
        ((at, without_edges(text, start, end)), role): (
            f"{text[at:].partition(' ')[0]} {role}: {text[start:end]}"
        )
        for at, (_, roles) in verbs.items()
        for role, start, end in roles
    }


def muc_tables(report: Report) -> Sequence[Table]:
    """One for models; then the counts, the rates and the F measures of roles."""
    models = _measures(report.tallies["models"])
    roles = {name: _measures(report.tallies[name]) for name in ("roles", "arguments")}
    layouts = ("COR INC MIS SPU POS ACT", "UND OVR SUB ERR PRE REC", " ".join(_F_MEASURES))
    return [
        {"models": {key: models[key] for key in ("COR", "INC", "PRE", "REC", "P&R")}},
        *(
            {name: {key: own[key] for key in layout.split()} for name, own in roles.items()}
            for layout in layouts
        ),
    ]


def _measures(tally: Tally) -> dict[str, float]:
    found, answered = tally.measures(), tally.correct + tally.incorrect
    possible, actual = answered + tally.missing, answered + tally.spurious
    found |= {"POS": possible, "ACT": actual, "PRE": found["precision"], "REC": found["recall"]}
    for name, square in _F_MEASURES.items():
        found[name] = percent((1 + square) * tally.correct, square * possible + actual)
    return found
