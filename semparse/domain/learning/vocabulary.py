"""What the pairs show about names and concepts, before any tree is induced."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from typing import NamedTuple

from semparse.domain.concepts import MrConcept
from semparse.domain.language import MeaningLanguage, MrTerm, value_of
from semparse.domain.mentions import Copier, Gazetteer, is_quoted, phrase_of, stretches, text_of
from semparse.syntax.tree import Parse

_CUE_COVERS, _CUE_LIFT = 0.8, 1.25  # a cue is in this share of a constant's pairs, and is telling
_FEWEST_REPEATS = 3  # of a kind, before it gets an anaphor
_MOST_IMPLIED = 3  # slots of one predicate whose arguments may go unsaid, in any combination

Glossary = Mapping[str, tuple[MrTerm, ...]]


class TrainingPair(NamedTuple):
    """A sentence with its meaning, as written and as read."""

    parse: Parse
    mr: str
    term: MrTerm


class _Grounding(NamedTuple):
    """Where a pair's sentence gives parts of its meaning outright."""

    example: TrainingPair
    places: dict[MrTerm, list[tuple[int, int]]]

    def parts(self, term: MrTerm | None = None) -> Iterator[MrTerm]:
        """The terms of the meaning, without looking inside those that are given outright."""
        term = term or self.example.term
        yield term
        for group in () if term in self.places else term.arguments:
            for argument in group:
                yield from self.parts(argument)


def vocabulary(
    language: MeaningLanguage, lexicon: Glossary, examples: Sequence[TrainingPair]
) -> tuple[Gazetteer, list[MrConcept]]:
    """How to find mentions, and the semantic labels that trees may have."""
    listed = Gazetteer(dict(lexicon))
    grounded = [_ground(language, listed, example) for example in examples]
    names = _names(language, lexicon, grounded)
    roots = [term.production for terms in lexicon.values() for term in terms]
    roots += [copier.production for copier in names.copiers if copier.within is None]
    concepts = [MrConcept("mention", production) for production in roots]
    concepts += _predicates(language, grounded)
    concepts += _unseen(language, concepts)
    concepts += _anaphors(language, grounded)
    return names, list(dict.fromkeys(concepts))


def _ground(language: MeaningLanguage, listed: Gazetteer, example: TrainingPair) -> _Grounding:
    words = example.parse.words
    entries, texts = defaultdict(list), defaultdict(list)
    for mention in listed.listed(words):
        entries[mention.term].append((mention.start, mention.end))
    for start, end in stretches(words):
        texts[value_of(text_of(words, start, end).lower())].append((start, end))
    places = {
        term: entries[term] or texts[value_of(_unquoted(term.text).lower())]
        for term in example.term.walk()
    }
    return _Grounding(example, {term: found for term, found in places.items() if found})


def _quote(literal: str) -> str:
    return literal[0] if len(literal) > 1 and literal[0] == literal[-1] in "\"'`" else ""


def _unquoted(literal: str) -> str:
    return literal[1:-1] if _quote(literal) else literal


def _names(
    language: MeaningLanguage, lexicon: Glossary, grounded: Sequence[_Grounding]
) -> Gazetteer:
    inside: Counter[str] = Counter()
    outside: Counter[str] = Counter()
    copied: dict[str, None] = {}
    plain = False
    literals: dict[tuple[int, int | None], list[str]] = defaultdict(list)
    for grounding in grounded:
        words = grounding.example.parse.words
        forms, taken = words.forms, set[int]()
        for term in grounding.parts():
            for start, end in grounding.places.get(term, ()):
                taken.update(range(start, end))
                below = [each for group in term.arguments for each in group]
                if term.text:
                    copied[phrase_of(forms[start:end])] = None
                    text = text_of(words, start, end)
                    plain |= text.isalpha() and text.islower() and not is_quoted(words, start, end)
                    literals[term.production, None].append(term.text)
                elif len(below) == 1 and below[0].text:
                    literals[below[0].production, term.production].append(below[0].text)
        for at, form in enumerate(forms):
            (inside if at in taken else outside)[form.lower()] += 1
    copiers = [
        Copier(production, quote, all(text.islower() for text in texts), within)
        for (production, within), texts in literals.items()
        for quote in [Counter(map(_quote, texts)).most_common(1)[0][0]]
    ]
    ordinary = [word for word, count in outside.items() if count > max(1, inside[word])]
    return Gazetteer(dict(lexicon), tuple(copiers), tuple(copied), tuple(ordinary), plain)


def _predicates(language: MeaningLanguage, grounded: Sequence[_Grounding]) -> Iterator[MrConcept]:
    """Each production in use, and its forms with arguments that a sentence may leave unsaid."""
    uncued = _uncued(grounded)
    for grounding in grounded:
        for term in grounding.parts():
            if term in grounding.places:
                continue
            yield MrConcept("predicate", term.production, ((),) * len(term.arguments), term.text)
            choices = []
            slots = language.productions[term.production].slots
            for slot, group in zip(slots, term.arguments, strict=True):
                said = any(each in grounding.places or each.arguments for each in group)
                tacit = _is_closed(language, slot.kind) or all(e.text or e in uncued for e in group)
                choices.append([(), group] if tacit and not said else [()])
            if sum(len(choice) > 1 for choice in choices) > _MOST_IMPLIED:
                choices = [choice[-1:] for choice in choices]
            for implied in product(*choices):
                yield MrConcept("predicate", term.production, implied, term.text)


def _is_closed(language: MeaningLanguage, kind: str) -> bool:
    """Whether a kind is a plain list of constants."""
    members = [language.productions[number] for number in language.members[kind]]
    return not any(production.slots or production.pattern for production in members)


def _uncued(grounded: Sequence[_Grounding]) -> set[MrTerm]:
    """The constants that no one word goes with."""
    sentences = [{lemma.lower() for lemma in each.example.parse.lemmas} for each in grounded]
    overall = Counter(word for words in sentences for word in words)
    holding: dict[MrTerm, list[set[str]]] = defaultdict(list)
    for grounding, words in zip(grounded, sentences, strict=True):
        for term in {term for term in grounding.parts() if not term.arguments and not term.text}:
            holding[term].append(words)
    return {
        term
        for term, own in holding.items()
        if not any(
            count / len(own) >= max(_CUE_COVERS, _CUE_LIFT * overall[word] / len(sentences))
            for word, count in Counter(word for words in own for word in words).items()
        )
    }


def _unseen(language: MeaningLanguage, concepts: Sequence[MrConcept]) -> Iterator[MrConcept]:
    """Productions that no pair has, if they are simple or have the name of one that a pair has."""
    used = {concept.production for concept in concepts}
    names = {language.productions[number].name for number in used}
    kinds = {language.productions[number].kind for number in used}
    for number, production in enumerate(language.productions):
        if number in used or production.pattern or production.kind not in kinds:
            continue
        if production.name in names or sum(slot.least for slot in production.slots) <= 1:
            yield MrConcept("predicate", number, ((),) * len(production.slots))


def _anaphors(language: MeaningLanguage, grounded: Sequence[_Grounding]) -> Iterator[MrConcept]:
    """One for each kind that meanings repeat more often than their sentences spell it out."""
    repeated: dict[str, list[int]] = defaultdict(list)
    for grounding in grounded:
        counts = Counter(grounding.parts())
        twice = [term for term, count in counts.items() if count > 1]
        for term in twice:
            largest = not any(term in other.walk() for other in twice if other != term)
            spelt = [len(grounding.places[t]) for t in term.walk() if t in grounding.places]
            if largest and spelt and min(spelt) < counts[term]:
                repeated[language.productions[term.production].kind].append(term.production)
    return (
        MrConcept("anaphor", found[0])
        for found in repeated.values()
        if len(found) >= _FEWEST_REPEATS
    )
