"""Learn the lemma table from WordNet's word lists and the training part of UD English-EWT.

Every WordNet word is inflected. Endings that predict many of those lemmas become rules, which
also serve unseen words; the words that the rules get wrong are listed whole.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path

from semparse.language import ENGLISH, HEADER
from semparse.text.lemmas import LONGEST_ENDING, TABLE, by_ending, tag_groups
from semparse.text.spelling import spelling_of
from semparse.text.tokens import split_tokens
from semparse.training.corpora.conllu import read_conllu

_Lemmas = dict[str, str]  # form to lemma
_Votes = dict[str, Counter[str]]  # form to the weight of each lemma

_TAGS = ENGLISH.tags
_REGULAR = {tag: ending for ending, *tags in _TAGS.rows("regular ending") for tag in tags}
_WORDNET_FILES = _TAGS.labels("noun", "verb")  # any other tag is of an adjective or an adverb
# Words younger than WordNet 3.0 whose endings mislead.
_RECENT = {
    "noun": ["selfie", "hoodie", "foodie", "indie", "veggie", "freebie", "newbie", "bestie"],
    "verb": ["text", "vape", "skype", "friend", "inbox", "gift", "meme", "tase"],
}
_SENSE_KINDS = {"noun": "1", "verb": "2", "adj": "35"}
_LEAST_GAIN = 3  # words that an ending must put right to become a rule
_HEADER = """\
# Lemmas, computed from WordNet 3.0 and UD English-EWT by semparse.training.lemmas.
# A row is `word` or `ending`, a Penn tag, then pairs of a form and its lemma.
"""


def build(sources: Path, out: Path) -> None:
    """Write the lemma table into `out`."""
    attested = _treebank_lemmas(sources / "UD_English-EWT" / "en_ewt-ud-train.conllu")
    rows = [HEADER]
    for group in sorted(attested.keys() | _REGULAR.keys()):
        lemmas = _wordnet_lemmas(sources / "wordnet", group) if group in _REGULAR else {}
        lemmas |= attested.get(group, {})
        endings = _regular_endings(lemmas, group) if group in _REGULAR else {}
        rows += lemma_rows(group, lemmas, endings)
    lines = "".join("\t".join(row) + "\n" for row in rows)
    (out / TABLE).write_text(_HEADER + lines, encoding="utf-8")


def lemma_rows(group: str, lemmas: _Lemmas, endings: _Lemmas) -> list[list[str]]:
    """The rows of a group of tags: its endings, and the words that they get wrong."""
    words = {form: lemma for form, lemma in lemmas.items() if by_ending(form, endings) != lemma}
    return [*_rows("ending", group, endings), *_rows("word", group, words)]


def _rows(kind: str, group: str, entries: _Lemmas) -> Iterator[list[str]]:
    for _, pairs in groupby(sorted(entries.items()), key=lambda pair: pair[0][0]):
        yield [kind, group, *(cell for pair in pairs for cell in pair)]


def _treebank_lemmas(path: Path) -> dict[str, _Lemmas]:
    """The usual lemma of each form, by group of tags. A slip made only once teaches nothing."""
    votes: dict[str, _Votes] = defaultdict(lambda: defaultdict(Counter))
    groups, capitalised = tag_groups(ENGLISH), spelling_of(ENGLISH).capitalised
    for word in (word for sentence in read_conllu(path) for word in sentence.words):
        if word.lemma == "_" or (tag := word.pos) in _TAGS["without lemma"]:
            continue
        form, lemma = _standard(word.form), _standard(word.lemma)
        lemma = word.lemma if lemma in capitalised else lemma
        slip = "Typo=Yes" in word.features or "Style=Expr" in word.features
        renamed = tag in _TAGS["singular name"] and not form.endswith(".")
        renamed = renamed or (tag in _TAGS["plural name"] and slip)
        if form != lemma and (renamed or any(map(str.isdigit, form)) or word.upos == "PUNCT"):
            continue
        votes[groups.get(tag, tag)][form][lemma] += 1 if slip else 2
    return {
        group: {form: _best(lemmas) for form, lemmas in forms.items() if max(lemmas.values()) >= 2}
        for group, forms in votes.items()
    }


def _standard(word: str) -> str:
    return "".join(split_tokens(word, ENGLISH).forms).lower()


def _best(votes: Counter[str]) -> str:
    return min(votes, key=lambda lemma: (-votes[lemma], len(lemma), lemma))


def _wordnet_lemmas(wordnet: Path, group: str) -> _Lemmas:
    """Each inflected form of WordNet's words, with the commonest word that has it."""
    kind = _WORDNET_FILES.get(group, "adj")
    counts = _word_counts(wordnet, kind)
    votes: _Votes = defaultdict(Counter)
    irregular = set()
    lists = [kind, "adv"] if kind == "adj" else [kind]
    exceptions = "".join((wordnet / f"{name}.exc").read_text(encoding="utf-8") for name in lists)
    for line in exceptions.splitlines():
        form, *lemmas = line.split()
        for lemma in lemmas:
            if form.isalpha() and lemma in counts and form != lemma and _fits(form, group):
                votes[form][lemma] = 2 * counts[lemma] + 1
                irregular.add(lemma)
    for lemma, count in counts.items():
        doubles = re.search(r"^[^aeiou]*[aeiou][^aeiouwxy]$", lemma) and _REGULAR[group] != "s"
        if _inflects(lemma, group) and not (doubles and lemma in irregular):
            for form in inflect(lemma, _REGULAR[group]):
                if not (group in _TAGS["PAST"] and lemma in irregular and form in counts):
                    votes[form][lemma] = max(votes[form][lemma], 2 * count)
        elif kind == "noun" and (lemma[:-1] not in counts or count > 2 * counts[lemma[:-1]]):
            votes[lemma][lemma] = count
        if kind == "noun" and lemma.endswith(("ss", "us")):
            votes[lemma][lemma] = count
        if kind == "verb" and lemma.endswith(_REGULAR[group]) and group in _TAGS["PAST"]:
            votes[lemma][lemma] = count  # "need" and "proceed"
    return {form: _best(lemmas) for form, lemmas in votes.items()}


def _word_counts(wordnet: Path, kind: str) -> Counter[str]:
    """One for each sense of a word, plus its uses in WordNet's tagged texts."""
    counts = Counter(_RECENT.get(kind, []))
    for line in (wordnet / "index.sense").read_text(encoding="utf-8").splitlines():
        key, _, _, uses = line.split()
        word, _, sense = key.partition("%")
        if word.isalpha() and len(word) > 1 and sense[0] in _SENSE_KINDS[kind]:
            counts[word] += 1 + int(uses)
    return counts


def _fits(form: str, group: str) -> bool:
    """Whether a form from a list of exceptions can have this tag."""
    if group in _TAGS["PAST"]:
        return not form.endswith(("ing", "s"))
    return group in _TAGS["noun"] or form.endswith(_REGULAR[group])


def _inflects(lemma: str, group: str) -> bool:
    if group in _TAGS["noun"]:  # many nouns in -s are plurals already
        return not lemma.endswith("s") or lemma.endswith(("ss", "us", "ias", "gas", "lens"))
    return group in _TAGS["verb"] or len(re.findall("[aeiouy]+", lemma.rstrip("ey"))) <= 1


def inflect(lemma: str, ending: str) -> list[str]:
    """The regular spellings of a word with an ending, the likeliest last."""
    if re.search("[^aeiou]y$", lemma) and ending != "ing":
        return [lemma[:-1] + ("ies" if ending == "s" else "i" + ending)]
    if ending == "s":
        if lemma.endswith("man"):
            return [lemma + "s", lemma[:-3] + "men"]
        return [lemma + ("es" if lemma.endswith(("s", "x", "z", "ch", "sh")) else "s")]
    if ending == "ing" and lemma.endswith(("ee", "oe", "ye")):
        return [lemma + ending]
    return [lemma.removesuffix("e") + ending]


def _regular_endings(lemmas: _Lemmas, group: str) -> _Lemmas:
    """Irregular pasts make no rule: "gave" would turn a mistagged "save" into "sive"."""
    least = _REGULAR[group] if group in _TAGS["PAST"] else ""
    lemmas = {form: lemma for form, lemma in lemmas.items() if form.endswith(least)}
    return learn_endings(lemmas, len(least) or 1)


def learn_endings(lemmas: _Lemmas, shortest: int = 1, least_gain: int = _LEAST_GAIN) -> _Lemmas:
    """From short endings to long, keep each that corrects enough errors of the shorter ones."""
    endings: _Lemmas = {}
    for length in range(shortest, LONGEST_ENDING + 1):
        votes: _Votes = defaultdict(Counter)
        right: Counter[str] = Counter()
        for form, lemma in lemmas.items():
            stem = len(form) - length
            if stem > 0:
                right[form[stem:]] += by_ending(form, endings) == lemma
                if lemma.startswith(form[:stem]):
                    votes[form[stem:]][lemma[stem:]] += 1
        for ending, replacements in votes.items():
            best = _best(replacements)
            if replacements[best] - right[ending] >= least_gain:
                endings[ending] = best
    return endings
