"""Whether a phrase of the text is the thing that a phrase of the question names."""

from collections.abc import Iterator
from typing import NamedTuple

from semparse.lexicon import wordnet
from semparse.query.discourse import Discourse, Mention, is_pronoun
from semparse.query.fillers import bare_text, head_of, is_name, members, words_in
from semparse.query.implied import qualified
from semparse.query.kinds import falls_under, is_a, personhood
from semparse.query.names import proper_words, same_name
from semparse.query.standing import FACT, HYPOTHETICAL, NEGATED, Standing
from semparse.query.words import content_words, listed, stem, verb_lemma
from semparse.record.nodes import And, Concept, Meaning, Or

_SYNONYM, _ALIAS, _PRONOUN, _ANYTHING, _UNSAID = 0.9, 0.85, 0.9, 0.8, 0.7


class Fit(NamedTuple):
    """How well a part of the text meets a part of the question, and with what reservations."""

    score: float = 1.0
    notes: tuple[str, ...] = ()
    partial: bool = False  # the text says less than the question does
    standing: Standing = Standing()  # of the phrase itself: "Ann or Bo", "not Ann"

    def __and__(self, other: "Fit") -> "Fit":
        standing = other.standing if self.standing.status == FACT else self.standing
        notes = tuple(dict.fromkeys(self.notes + other.notes))
        return Fit(self.score * other.score, notes, self.partial or other.partial, standing)


def unsaid(words: str) -> Fit:
    """The fit of something that the question has and the text lacks."""
    return Fit(_UNSAID, (f'the text does not say "{words}"',), True)


def best(fits: Iterator[Fit | None]) -> Fit | None:
    """The best of some fits."""
    return max(filter(None, fits), key=lambda fit: (not fit.partial, fit.score), default=None)


def resolved(node: Meaning, discourse: Discourse) -> tuple[Mention, Fit]:
    """What a node of the sentence at hand refers to, with a note if that is a guess."""
    own = Mention(node, discourse.now)
    found = discourse.referent(own)
    if found is own:
        return own, Fit()
    return found, Fit(_PRONOUN, (f'"{discourse.text(own)}" is taken as "{discourse.text(found)}"',))


def compare(asked: Meaning, found: Meaning, discourse: Discourse) -> Fit | None:
    """None unless the text's phrase is, or lists, all that the question's does."""
    if isinstance(asked, And | Or):
        fits = [compare(each, found, discourse) for each in asked.items]
        if isinstance(asked, Or):
            return best(iter(fits))
        total = Fit()
        for fit in fits:
            if fit is None:
                return None
            total &= fit
        return total
    if not isinstance(asked, Concept):
        return None
    if is_pronoun(asked) or head_of(asked).lower() in listed("anything"):
        return Fit(_ANYTHING)
    mention, guess = resolved(found, discourse)
    fit = best(
        _compare(asked, Mention(each, mention.at), discourse) for each in members(mention.node)
    )
    if fit and isinstance(found, Or):
        fit &= Fit(standing=Standing(HYPOTHETICAL, "or"))
    return fit and fit & guess


def _compare(asked: Concept, mention: Mention, discourse: Discourse) -> Fit | None:
    node = mention.node
    if not isinstance(node, Concept):
        return None
    if asked.keyword or node.keyword:
        if is_pronoun(node) and (earlier := discourse.referent(mention)) is not mention:
            return (
                compare(asked, node, discourse) if mention.at == discourse.now and earlier else None
            )
        return Fit() if asked.keyword == node.keyword else None
    if node.negated and _covers(node, asked):
        return Fit(_ANYTHING)
    forms = [each.node for each in discourse.aliases(mention) if isinstance(each.node, Concept)]
    if node.of and (
        head_of(node) in listed("collective") or is_a(node, "unit_of_measurement.n.01")
    ):
        forms += [each for each in members(node.of) if isinstance(each, Concept)]
    fits = []
    for form in forms:
        if (head := _heads(asked, form)) and (
            rest := _details(asked, form, [node, *forms], discourse)
        ):
            if form is not forms[0] and head_of(form) != head_of(node):
                rest &= Fit(_ALIAS, (f'"{bare_text(node)}" is taken as "{bare_text(form)}"',))
            denied = Standing(NEGATED, "not") if form.negated else Standing()
            fits.append(head & rest & Fit(standing=_own_standing(asked, form, denied)))
    return best(iter(fits))


def _own_standing(asked: Concept, form: Concept, standing: Standing) -> Standing:
    return standing if qualified(asked, Standing()).cue else qualified(form, standing)


def _covers(negative: Concept, asked: Concept) -> bool:
    """Whether "nobody" or "nothing" takes in the thing asked about."""
    is_bare = " ".join(words_in((negative.text or "").lower())) in listed("nothing")
    return is_bare and (personhood(negative) is not False or not personhood(asked))


def _heads(asked: Concept, form: Concept) -> Fit | None:
    wanted, head = head_of(asked).lower(), head_of(form).lower()
    if is_name(asked) and is_name(form):
        return Fit() if same_name(asked, form) else None
    if stem(wanted) == stem(head):
        return Fit()
    if is_name(form) and not asked.reference and same_name(asked, form):
        return Fit(_SYNONYM)
    if is_name(asked):
        named = is_name(asked) and set(map(stem, proper_words(asked))) <= _own_words(form)
        return Fit(_ALIAS) if named and not form.of and not personhood(asked) else None
    if head[:1].isdigit() or wanted[:1].isdigit() or not asked.person:
        in_phrase = stem(wanted) in content_words(bare_text(form)) and not form.of
        is_synonym = head in wordnet.synonyms(wanted, "a")[:6]
        return Fit(_SYNONYM) if in_phrase or is_synonym else None
    if falls_under(form, wanted):
        return Fit(_SYNONYM, (f'"{head_of(form)}" is taken as "{wanted}"',))
    return None


def _own_words(form: Concept) -> set[str]:
    """The head, and the words before it."""
    text = bare_text(form)
    return set(content_words(text[: text.lower().find(head_of(form).lower()) + len(head_of(form))]))


def _details(
    asked: Concept, form: Concept, forms: list[Concept], discourse: Discourse
) -> Fit | None:
    """Whether the rest of the question's phrase is borne out; None if the text says otherwise."""
    wanted = content_words(asked.text or "")
    for word in (*words_in(head_of(asked)), *words_in(asked.marker or "")):
        wanted.pop(stem(word), None)
    if is_name(asked) or is_name(form):
        for word in (*proper_words(asked), *listed("title"), *listed("company suffix")):
            if is_name(asked) or stem(word) in map(stem, proper_words(form)):
                wanted.pop(stem(word), None)
    fit, texts = Fit(), [each.text or "" for each in forms]
    if asked.of and form.of and not is_pronoun(asked.of):
        if not (owner := compare(asked.of, form.of, discourse)):
            if (
                not is_pronoun(form.of)
                or discourse.referent(Mention(form.of, discourse.now)).node is not form.of
            ):
                return None
        else:
            fit &= owner
            texts += [getattr(each, "text", None) or "" for each in members(asked.of)]
    shifted = listed("shifting").intersection(_own_words(form)).difference(wanted)
    if shifted and not is_name(form):
        fit &= Fit(_UNSAID, (f'the text says "{bare_text(form)}"',), True)
    missing = _lacking(wanted, " ".join(texts))
    if missing and _has_rival(asked, form, missing):
        return None
    if missing := _lacking(missing, discourse.said.sentence.text):
        return fit & unsaid(" ".join(missing.values()))
    return fit


def _lacking(wanted: dict[str, str], text: str) -> dict[str, str]:
    have = content_words(text)
    lemmas = {verb_lemma(word) for word in have.values()}
    return {
        key: word
        for key, word in wanted.items()
        if key not in have
        and verb_lemma(word) not in lemmas
        and have.keys().isdisjoint(_synonyms(key))
    }


def _synonyms(word: str) -> list[str]:
    return [
        other for pos in "an" for s in wordnet.senses(word, pos)[:1] for other in wordnet.lemmas(s)
    ]


def _has_rival(asked: Concept, form: Concept, missing: dict[str, str]) -> bool:
    """Whether the text has another word in the place of a missing one: a blue car for a red."""
    own = content_words(asked.text or "").keys()
    for modifier in asked.modifiers:
        words = content_words(getattr(modifier.value, "text", None) or "")
        if missing.keys().isdisjoint(words):
            continue
        for other in form.modifiers:
            same_place = (other.relation, other.marker) == (modifier.relation, modifier.marker)
            if same_place and content_words(getattr(other.value, "text", None) or "").keys() - own:
                return True
    return False
