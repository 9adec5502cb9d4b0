"""The stage `coreference`: English's network, trained on AnCora's chains."""

from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

from semparse.document.mentions.candidates import TRAITS, Candidate
from semparse.document.mentions.heads import PEOPLE
from semparse.document.mentions.network import FILE, FORMAT_VERSION, KIND
from semparse.language import load_language
from semparse.support.archive import save_archive
from semparse.training.coreference.build import Steps, trained
from semparse.training.coreference.fitting import UNSURE
from semparse.training.coreference.texts import Text, read_texts
from semparse.training.corpora.ancora import read_documents
from semparse.training.corpora.ancora.chains import chains_in
from semparse.training.corpora.coreference import GoldMention

SPANISH = load_language("es")
STEPS = Steps(types=400, guided=150, own=450)
_FIELD = TRAITS.index("field")
_MAY_HAVE_A_TYPE = ("noun.group", "noun.location")
_OFTEN_NAMED = 0.1  # the share of a noun's uses that are in chains with a typed name


def build(sources: Path, out: Path) -> None:
    """Parse the training documents, and fit the network to them."""
    documents = list(chains_in(read_documents(sources, "train")))
    texts = with_types(list(read_texts(documents, SPANISH)))
    save_archive(out / FILE, KIND, FORMAT_VERSION, *trained(texts, SPANISH, STEPS))


def with_types(texts: Sequence[Text]) -> list[Text]:
    """AnCora types only what is named. Other nouns are typed by WordNet, where nothing objects."""
    uses, typed = Counter[str](), Counter[tuple[str, bool]]()
    for text in texts:
        for own, _, gold in _rows(text):
            if gold and gold.form == "description":
                uses[own.lemma] += 1
                typed[own.lemma, gold.type == "person"] += bool(gold.type)

    def guessed(own: Candidate, field: str, gold: GoldMention) -> GoldMention:
        if own.name:
            return gold if gold.form == "name" or gold.type else gold._replace(type=UNSURE)
        if gold.type:
            return gold
        least = max(2, _OFTEN_NAMED * uses[own.lemma])
        people, others = typed[own.lemma, True] >= least, typed[own.lemma, False] >= least
        if own.form == "pronoun" or gold.form == "group" or others:
            return gold._replace(type=UNSURE)
        if people or field == PEOPLE:
            return gold._replace(type="person")
        return gold._replace(type=UNSURE) if field in _MAY_HAVE_A_TYPE else gold

    return [
        text._replace(gold=[gold and guessed(own, field, gold) for own, field, gold in _rows(text)])
        for text in texts
    ]


def _rows(text: Text) -> Iterator[tuple[Candidate, str, GoldMention | None]]:
    third = (each for sentence in text.found for each in sentence if each[1])
    for (own, traits), gold in zip(third, text.gold, strict=True):
        yield own, traits[_FIELD], gold
