"""The remark on a document that is plainly in another language than it is read in."""

from collections.abc import Mapping, Sequence

from semparse.language import Language, languages
from semparse.lexicon.foreign import complaint, remedy
from semparse.readers.items import Remark
from semparse.record.sentence import Sentence
from semparse.text.passages import Passage


def foreign_documents(
    records: Sequence[Sentence], places: Mapping[str, Passage], language: Language
) -> list[Remark]:
    """One for each document of which most of what is here has that warning."""
    code = language.warning
    flagged = [r for r in records if r.warnings and any(w.code == code for w in r.warnings)]
    if not flagged:
        return []
    balance = dict.fromkeys((record.doc for record in flagged), 0)
    for record in flagged:
        balance[record.doc] += 2 * len(record.text)
    for record in records:
        if record.doc in balance:
            balance[record.doc] -= len(record.text)
    others = (remedy(each) for each in languages() if each is not language)
    reason = "; ".join([complaint(language), *others])
    return [Remark(places[d].source, reason, places[d].line) for d in balance if balance[d] > 0]
