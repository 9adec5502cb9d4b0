"""The known verbs, with their forms as stems and sets of endings."""

import re
from collections import Counter, defaultdict
from itertools import groupby
from pathlib import Path

from semparse.text.verbs import TABLE
from semparse.training.corpora.ancora import AncoraSentence
from semparse.training.spanish.conjugation import conjugate, patterns
from semparse.training.spanish.text.tables import comment, write_table

_INFINITIVE = re.compile(r"([a-zñü]*(?:ar|er|ir|ír))(?:se)?")
_ENDINGS = tuple[tuple[str, str], ...]  # each ending, and its tags
_ROW = 100  # verbs
_LAYOUT = """A row is `endings`, the number of a set, and each ending with its tags; or `verbs`,
one more than their uses in AnCora, and each infinitive with its stems and their sets. A stem
that is not written is the infinitive less two letters."""


def counted_verbs(sentences: list[AncoraSentence], listed: Counter[str]) -> dict[str, int]:
    """Each verb with one more than its uses, the commonest first."""
    uses = Counter(
        lemma
        for sentence in sentences
        for lemma, tag in zip(sentence.lemmas, sentence.tree.pos, strict=True)
        if tag.startswith("V")
    )
    senses = Counter(
        found[1] for word in listed.elements() if (found := _INFINITIVE.fullmatch(word))
    )
    verbs = {*filter(_INFINITIVE.fullmatch, uses), *senses, *patterns().lists["more"]}
    verbs = {verb for verb in verbs if verb.endswith("r")} - {*patterns().lists["no verb"]}
    return {v: uses[v] + 1 for v in sorted(verbs, key=lambda v: (-uses[v], -senses[v], v))}


def verb_forms(verbs: dict[str, int]) -> dict[str, str]:
    """Every form, with the commonest verb that has it."""
    return {
        form: verb
        for verb in reversed(verbs)
        for forms in conjugate(verb).values()
        for form in forms
    }


def write_conjugations(out: Path, verbs: dict[str, int]) -> None:
    """Write the table that semparse.text.verbs reads."""
    sets: dict[_ENDINGS, int] = {}
    rows = []
    for (uses, _), run in groupby(enumerate(verbs), lambda v: (verbs[v[1]], v[0] // _ROW)):
        cells = []
        for _, verb in run:
            stems = [
                f"{'' if stem == verb[:-2] else stem}:{sets.setdefault(endings, len(sets))}"
                for stem, endings in _stems(verb).items()
            ]
            cells.append(" ".join([verb, *stems]))
        rows.append(["verbs", str(uses), *cells])
    endings = [["endings", str(n), *map(":".join, each)] for each, n in sets.items()]
    write_table(out / TABLE, comment("The forms of verbs", _LAYOUT), [*endings, *rows])


def _stems(verb: str) -> dict[str, _ENDINGS]:
    """A form's stem is what comes before the longest regular ending of its tag."""
    tags: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    regular = patterns().endings[
        "a" if verb.endswith("ar") else "e" if verb.endswith("er") else "i"
    ]
    for tag, forms in conjugate(verb).items():
        for form in forms:
            endings = [each for each in regular[tag] if form.endswith(each) and form != each]
            stem = form.removesuffix(max(endings, key=len, default=""))
            if not endings:
                stem = next(
                    (s for s in (verb[:-2], *tags) if s and form.startswith(s)), form[:-1] or form
                )
            tags[stem][form[len(stem) :]].append(tag)
    return {
        stem: tuple((ending, " ".join(own)) for ending, own in sorted(endings.items()))
        for stem, endings in tags.items()
    }
