"""Builds the tables of what verbs demand, from VerbNet, checked against FrameNet's sentences."""

import random
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path

from semparse.language import ENGLISH
from semparse.lexicon.demands import PREPOSITIONS_TABLE, RESTRICTIONS_TABLE
from semparse.lexicon.restrictions import match, parse_restriction
from semparse.meaning.analysis import Analyser
from semparse.meaning.checks import restricted_places
from semparse.text.tokens import split_tokens
from semparse.training.corpora.framenet import training_texts
from semparse.training.corpora.verbnet import Pattern, VerbClass, read_classes

_SENTENCES = 60_000
_TOLERATED = 0.04  # a restriction that real text breaks more often than this is dropped
_ANIMATE = {"animate", "human", "animal", "organization"}
_CONCRETE = {"concrete", "solid", "comestible", "substance", "garment", "body_part", "vehicle"}
_BEINGS = "living_thing.n.01 | causal_agent.n.01 | group.n.01 | location.n.01 | machine.n.01"
_THINGS = "physical_entity.n.01 | group.n.01"
_MATTERS = {"Theme", "Topic", "Eventuality", "Stimulus", "Attribute", "Patient"}

# A verb gets the first that none of its frames rules out and that text bears out.
_LEVELS = ((_ANIMATE, _BEINGS), (_ANIMATE | _CONCRETE, _THINGS))


def _arguments(pattern: Pattern) -> Iterator[tuple[str, str]]:
    tags = [part.tag for part in pattern.parts]
    if tags[:3] == ["NP", "VERB", "NP"]:
        yield from (("transitive", pattern.parts[0].value), ("object", pattern.parts[2].value))
    elif tags[:2] == ["NP", "VERB"]:
        yield "intransitive", pattern.parts[0].value


def _proposed(classes: list[VerbClass]) -> dict[tuple[str, str], list[str]]:
    marks: dict[tuple[str, str], list[set[str]]] = defaultdict(list)
    for group in classes:
        for place, role in (pair for pattern in group.patterns for pair in _arguments(pattern)):
            for member in group.members:
                marks[member.lemma, place].append(set(group.roles.get(role, ())))
    return {
        key: [text for allowed, text in _LEVELS if all(own and own <= allowed for own in found)]
        for key, found in marks.items()
    }


def _borne_out(
    proposed: dict[tuple[str, str], list[str]], sources: Path
) -> Iterator[tuple[str, ...]]:
    analyser, texts = Analyser(), sorted(training_texts(sources))
    texts = random.Random(1).sample(texts, min(len(texts), _SENTENCES))
    seen: Counter[tuple[str, str]] = Counter()
    broken: Counter[tuple[tuple[str, str], str]] = Counter()
    parsed = {text: parse_restriction(text, ENGLISH) for _, text in _LEVELS}
    for start in range(0, len(texts), 500):
        words = [split_tokens(text, ENGLISH) for text in texts[start : start + 500]]
        for analysis in analyser.analyse([w for w in words if 0 < len(w.forms) <= 100]):
            lemmas, pos = analysis.parse.lemmas, analysis.parse.pos
            for verb, place, filler in restricted_places(analysis):
                key = (lemmas[verb.head], place)
                category = analyser.lexicon.category(lemmas[filler.head], pos[filler.head])
                seen[key] += bool(category.senses)
                for text in proposed.get(key, ()) if category.senses else ():
                    broken[key, text] += match(parsed[text], category) is None
    for key, options in proposed.items():
        kept = [text for text in options if broken[key, text] <= _TOLERATED * seen[key]]
        if kept and seen[key]:
            yield key[1], kept[0], key[0]


def _selected(classes: list[VerbClass]) -> Iterator[tuple[str, ...]]:
    roles: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
    for group in classes:
        for parts in (pattern.parts for pattern in group.patterns):
            if [part.tag for part in parts[:4]] == ["NP", "VERB", "PREP", "NP"]:
                for preposition in parts[2].value.replace("|", " ").split() or ["*"]:
                    for member in group.members:
                        roles[preposition.lstrip("?"), member.lemma][parts[3].value] += 1
    for (preposition, verb), counts in roles.items():
        if _MATTERS.issuperset(counts) and ("*", verb) not in roles:
            yield preposition, counts.most_common(1)[0][0].lower(), verb


def write_verbs(path: Path, about: str, rows: Iterable[tuple[str, ...]]) -> None:
    """Write a table whose last column joins the verbs of rows that are otherwise alike."""
    verbs: dict[tuple[str, ...], list[str]] = defaultdict(list)
    for *key, verb in sorted(rows):
        verbs[tuple(key)] += [verb] if " " not in verb else []
    lines = ["\t".join((*key, " ".join(own))) for key, own in verbs.items() if own]
    path.write_text("\n".join([f"# {about}", "version\t1", *lines, ""]), encoding="utf-8")


def build(sources: Path, out: Path) -> None:
    """Write both tables."""
    classes = read_classes(sources)
    about = "Computed from VerbNet: a preposition, the role that it marks, and the verbs."
    write_verbs(out / PREPOSITIONS_TABLE, about, _selected(classes))
    about = "Computed from VerbNet and FrameNet: a place, its restriction, and the verbs."
    write_verbs(out / RESTRICTIONS_TABLE, about, list(_borne_out(_proposed(classes), sources)))
