"""Whether a phrase of the text is the thing that a phrase of the question names."""

from collections.abc import Iterable, Iterator
from functools import lru_cache, reduce
from typing import NamedTuple

from semparse.document.names.comparison import proper_words, same_name
from semparse.language import Language
from semparse.lexicon import wordnet
from semparse.lexicon.categories import category_of
from semparse.meaning.factuality.stance import ASSERTED, FACT, HYPOTHETICAL, NEGATED, Stance
from semparse.query.discourse import Discourse, Occurrence
from semparse.query.kinds import head_category, is_a, personhood
from semparse.query.stances import qualified
from semparse.query.words import negation
from semparse.record.access import bare_text, head_of, is_name, is_pronoun, members, phrase_text
from semparse.record.nodes import And, Concept, Meaning, Or
from semparse.text.stems import alike, content_words, stem, verb_lemma, words_in

_SYNONYM, _ALIAS, _PRONOUN, ANYTHING, _UNSAID = 0.9, 0.85, 0.9, 0.8, 0.7
_NEAREST_SYNONYMS = 6


class Fit(NamedTuple):
    """How well a part of the text meets a part of the question, and with what reservations."""

    score: float = 1.0
    notes: tuple[str, ...] = ()
    partial: bool = False  # the text says less than the question does
    factuality: Stance = ASSERTED  # of the phrase itself: "Ann or Bo", "not Ann"

    def __and__(self, other: "Fit") -> "Fit":
        factuality = other.factuality if self.factuality.status == FACT else self.factuality
        notes = tuple(dict.fromkeys(self.notes + other.notes))
        return Fit(self.score * other.score, notes, self.partial or other.partial, factuality)


def unsaid(words: str) -> Fit:
    """The fit of something that the question has and the text lacks."""
    return Fit(_UNSAID, (f'the text does not say "{words}"',), True)


def taken_as(written: str, meant: str, score: float = 1.0) -> Fit:
    """The fit of words that are understood as others."""
    return Fit(score, (f'"{written}" is taken as "{meant}"',))


def choice(node: Meaning, language: Language) -> Fit:
    """The fit of a phrase as a whole: a list of alternatives leaves each one open."""
    either = Stance(HYPOTHETICAL, language.words.typical("or"))
    return Fit(factuality=either) if isinstance(node, Or) else Fit()


def best(fits: Iterable[Fit | None]) -> Fit | None:
    """The best of some fits."""
    return max(filter(None, fits), key=lambda fit: (not fit.partial, fit.score), default=None)


def resolved(node: Meaning, discourse: Discourse) -> tuple[Occurrence, Fit]:
    """What a node of the sentence at hand refers to, with a note if that is a guess."""
    own = Occurrence(node, discourse.now)
    found = discourse.referent(own)
    if found is own:
        return own, Fit()
    written, meant = discourse.text(own), discourse.text(found)
    fit = taken_as(written, meant, _PRONOUN)
    if not written:
        fit = Fit(_PRONOUN, (f'the unspoken subject is taken as "{meant}"',))
    if discourse.is_doubtful(own):
        fit &= Fit(notes=("another could be meant",), partial=True)
    return found, fit


def compare(asked: Meaning, found: Meaning, discourse: Discourse) -> Fit | None:
    """None unless the text's phrase is, or lists, all that the question's does."""
    language = discourse.language
    if isinstance(asked, And | Or):
        fits = [compare(each, found, discourse) for each in asked.items]
        if isinstance(asked, Or):
            return best(fits)
        return reduce(Fit.__and__, filter(None, fits), Fit()) if all(fits) else None
    if not isinstance(asked, Concept):
        return None
    if is_pronoun(asked) or head_of(asked).lower() in language.words["anything"]:
        return Fit(ANYTHING)
    meant, guess = resolved(found, discourse)
    fit = best(
        _compare(asked, Occurrence(each, meant.at), discourse) for each in members(meant.node)
    )
    return fit and fit & choice(found, language) & guess


def _compare(asked: Concept, phrase: Occurrence, discourse: Discourse) -> Fit | None:
    language = discourse.language
    node = phrase.node
    if not isinstance(node, Concept):
        return None
    if asked.keyword or node.keyword:
        if discourse.referent(phrase) is not phrase:
            return compare(asked, node, discourse) if phrase.at == discourse.now else None
        return Fit() if asked.keyword == node.keyword else None
    if node.negated and _covers(node, asked, language):
        return Fit(ANYTHING)
    forms = [each.node for each in discourse.aliases(phrase) if isinstance(each.node, Concept)]
    is_measure = head_of(node) in language.words["collective"] or is_a(
        node, "unit_of_measurement.n.01", language=language
    )
    if node.of and is_measure:
        forms += [each for each in members(node.of) if isinstance(each, Concept)]
    fits = []
    for form in forms:
        head = _heads(asked, form, language)
        if head and (rest := _details(asked, form, [node, *forms], discourse)):
            if form is not forms[0] and head_of(form) != head_of(node):
                rest &= taken_as(bare_text(node), bare_text(form), _ALIAS)
            own = Stance(NEGATED, negation(language)) if form.negated else ASSERTED
            if qualified(asked, ASSERTED, language).status == FACT:
                own = qualified(form, own, language)
            fits.append(head & rest & Fit(factuality=own))
    return best(fits)


def _covers(negative: Concept, asked: Concept, language: Language) -> bool:
    """Whether "nobody" or "nothing" takes in the thing asked about."""
    is_bare = "".join(words_in((negative.text or "").lower())) in language.words["negative pronoun"]
    return is_bare and (
        personhood(negative, language) is not False or not personhood(asked, language)
    )


def _heads(asked: Concept, form: Concept, language: Language) -> Fit | None:
    wanted, head = head_of(asked).lower(), head_of(form).lower()
    if is_name(asked) and is_name(form):
        return Fit() if same_name(asked, form, language) else None
    if stem(wanted, language) == stem(head, language):
        return Fit()
    if is_name(form) and not (asked.reference or asked.of) and same_name(asked, form, language):
        return Fit(_SYNONYM)
    if is_name(asked):
        named = {stem(word, language) for word in proper_words(asked, language)} <= _own_words(
            form, language
        )
        return Fit(_ALIAS) if named and not form.of and not personhood(asked, language) else None
    if head[:1].isdigit() or wanted[:1].isdigit() or not asked.person:
        in_phrase = (
            stem(wanted, language) in content_words(bare_text(form), language) and not form.of
        )
        is_synonym = head in wordnet.synonyms(wanted, "a", language)[:_NEAREST_SYNONYMS]
        return Fit(_SYNONYM) if in_phrase or is_synonym else None
    if falls_under(form, wanted, language):
        return taken_as(head_of(form), wanted, _SYNONYM)
    return None


def _own_words(form: Concept, language: Language) -> set[str]:
    """The head, and the words before it."""
    text = bare_text(form)
    return set(
        content_words(
            text[: text.lower().find(head_of(form).lower()) + len(head_of(form))], language
        )
    )


def _details(
    asked: Concept, form: Concept, forms: list[Concept], discourse: Discourse
) -> Fit | None:
    """Whether the rest of the question's phrase is borne out; None if the text says otherwise."""
    language = discourse.language
    wanted = content_words(asked.text or "", language)
    for word in (*words_in(head_of(asked)), *words_in(asked.marker or "")):
        wanted.pop(stem(word, language), None)
    is_title = not is_name(form) and head_of(form) == head_of(asked).lower()
    if (is_name(asked) and not is_title) or is_name(form):
        for word in (
            *proper_words(asked, language),
            *language.words["title"],
            *language.words["company suffix"],
        ):
            if is_name(asked) or stem(word, language) in (
                stem(word, language) for word in proper_words(form, language)
            ):
                wanted.pop(stem(word, language), None)
    fit, texts = Fit(), [each.text or "" for each in forms]
    if asked.of and form.of and not is_pronoun(asked.of):
        its = Occurrence(form.of, discourse.now)
        if owner := compare(asked.of, form.of, discourse):
            fit &= owner
            texts += map(phrase_text, members(asked.of))
        elif not is_pronoun(form.of) or discourse.referent(its) is not its:
            return None
    shifted = language.words["shifting"].intersection(_own_words(form, language)).difference(wanted)
    if shifted and not is_name(form):
        fit &= Fit(_UNSAID, (f'the text says "{bare_text(form)}"',), True)
    missing = _lacking(wanted, " ".join(texts), language)
    asked_shifts = language.words["shifting"].intersection(_own_words(asked, language))
    if asked_shifts.difference(*(_own_words(each, language) for each in forms)):
        return None
    if missing and _has_rival(asked, form, missing, language):
        return None
    if absent := _lacking(missing, discourse.sentence.text, language):
        return fit & unsaid(" ".join(absent.values()))
    return None if _has_other_epithet(asked, form, missing, language) else fit


def _lacking(wanted: dict[str, str], text: str, language: Language) -> dict[str, str]:
    have = content_words(text, language)
    verbs = {verb_lemma(word, language) for word in have.values()}
    return {
        key: word
        for key, word in wanted.items()
        if verb_lemma(word, language) not in verbs
        and have.keys().isdisjoint([key, *_synonyms(key, language)])
    }


def _synonyms(word: str, language: Language) -> Iterator[str]:
    for pos in "an":
        for sense in wordnet.senses(word, pos, language)[:1]:
            yield from wordnet.lemmas(sense, language)


def _has_rival(asked: Concept, form: Concept, missing: dict[str, str], language: Language) -> bool:
    """Whether the text has another word in the place of a missing one: a blue car for a red."""
    own = content_words(asked.text or "", language).keys()
    for modifier in asked.modifiers:
        words = content_words(phrase_text(modifier.value), language)
        if missing.keys().isdisjoint(words):
            continue
        for other in form.modifiers:
            same_place = (other.relation, other.marker) == (modifier.relation, modifier.marker)
            if same_place and content_words(phrase_text(other.value), language).keys() - own:
                return True
    return False


def _has_other_epithet(
    asked: Concept, form: Concept, missing: dict[str, str], language: Language
) -> bool:
    """Whether each has a word before its head that the other lacks."""
    own, its = _own_words(asked, language), _own_words(form, language)
    others = its - own - {stem(head_of(form), language)}
    return not own.isdisjoint(missing) and bool(others)


def falls_under(node: Meaning, noun: str, language: Language, strict: bool = True) -> bool:
    """Whether the head is that noun, a synonym or a kind of it. Rare senses count if not strict."""
    head = head_of(node).lower()
    if head in alike("like nouns", noun, language):
        return True
    found = head_category(node, language)
    if found.kind not in (None, "name") or (
        is_name(node) and not wordnet.senses(head, "n", language)
    ):
        return False
    senses = found.senses[: found.common] if strict else found.senses
    return any(
        not _senses(noun, strict, language).isdisjoint(wordnet.ancestors(each)) for each in senses
    )


@lru_cache(1 << 8)
def _senses(noun: str, strict: bool, language: Language) -> frozenset[int]:
    tag = language.tags.typical("common noun")
    own = category_of(noun, tag, language)
    others = (
        category_of(other, tag, language).senses[:1]
        for other in alike("like nouns", noun, language)
    )
    return frozenset(own.senses[: own.common] if strict else own.senses).union(*others)
