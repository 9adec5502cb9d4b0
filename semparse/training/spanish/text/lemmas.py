"""The lemmas of nouns, adjectives and determiners, and endings for verbs that are not known."""

import re
from collections import Counter, defaultdict
from pathlib import Path

from semparse.language import load_language
from semparse.text.lemmas import TABLE, tag_groups
from semparse.training.corpora.ancora import AncoraSentence
from semparse.training.corpora.ancora.words import UNSTRESSED
from semparse.training.lemmas import learn_endings, lemma_rows
from semparse.training.spanish.text.tables import comment, write_table

_Lemmas = dict[str, str]  # form to lemma

VERBS, _PLURALS, _ADJECTIVES, _DETERMINERS = "VIP3S", "NCMP", "AQMS", "DD"  # groups of tags
_LEAST_GAIN = 6  # forms of verbs that an ending must put right
_STRESSED_LAST = re.compile("[áéíóú][ns]$")
_HIATUS = re.compile("[aeo][íú][ns]$")  # país, países
_PENULT = re.compile("[aeo](?=[^aeiou]+en$)|[iu](?=[^aeiou]+en$)")  # examen, exámenes
_ACUTE = dict(zip("aeiou", "áéíóú", strict=True))
_NEUTER = ("esto", "eso", "aquello")
_IN_FOUR_FORMS = """alguno ninguno otro todo mucho poco tanto cuanto cuánto cuyo mismo demasiado
cierto nuestro vuestro mío tuyo suyo uno"""
_FIXED = {
    "DA": dict.fromkeys(("la", "lo", "los", "las"), "el"),
    "SPC": {"del": "de", "al": "a"},
    _ADJECTIVES: {"gran": "grande", "buen": "bueno", "mal": "malo", "postrer": "postrero"},
    _PLURALS: {"clubes": "club", "mítines": "mitin", "álbumes": "álbum"}
    | {"caracteres": "carácter", "regímenes": "régimen", "especímenes": "espécimen"},
    _DETERMINERS: {"tus": "tu", "quiénes": "quién"}
    | dict.fromkeys(("cualesquiera", "cualquier"), "cualquiera")
    | dict.fromkeys(("aquél", "aquélla", "aquéllos", "aquéllas"), "aquel")
    | dict.fromkeys(("ése", "ésa", "ésos", "ésas"), "ese")
    | {w[:-1] + end: w for w in _IN_FOUR_FORMS.split() for end in ("o", "a", "os", "as")}
    | {word: word for word in _NEUTER},
}
_LAYOUT = "A row is `word` or `ending`, a tag, then pairs of a form and its lemma."


def inflections(
    sentences: list[AncoraSentence], listed: dict[str, Counter[str]], verbs: _Lemmas
) -> dict[str, _Lemmas]:
    """By group of tags, the lemma of each known form. AnCora's word outweighs WordNet's."""
    attested, singulars = _attested(sentences)
    nouns, adjectives = (
        listed["n"] + singulars,
        listed["a"] + Counter(attested[_ADJECTIVES].values()),
    )
    found: dict[str, _Lemmas] = {VERBS: verbs, _PLURALS: {}, _ADJECTIVES: {}}
    for noun in _rarest_first(nouns):
        if (
            not (noun.endswith("s") and (noun[:-1] in nouns or noun[:-2] in nouns))
            or singulars[noun]
        ):
            found[_PLURALS].update(dict.fromkeys(plurals(noun), noun))
    for adjective in _rarest_first(adjectives):
        if _is_masculine(adjective, adjectives):
            forms = [adjective, *_feminine(adjective)]
            forms += [plural for form in forms for plural in plurals(form)]
            found[_ADJECTIVES].update(dict.fromkeys(forms, adjective))
    for group in (_PLURALS, _ADJECTIVES, _DETERMINERS, "DA", "SPC"):
        own = attested[group] if group in (_ADJECTIVES, _DETERMINERS) else {}
        if group == _PLURALS:
            own = {
                form: lemma
                for form, lemma in attested[group].items()
                if _is_plural(form, lemma, nouns)
            }
        found[group] = found.get(group, {}) | own | _FIXED[group]
    return found


def write_lemmas(out: Path, lemmas: dict[str, _Lemmas]) -> None:
    """Write the table. Known verbs are in the table of conjugations, and need no row here."""
    rows = lemma_rows(VERBS, {}, learn_endings(lemmas[VERBS], least_gain=_LEAST_GAIN))
    for group in sorted(lemmas.keys() - {VERBS}):
        endings = learn_endings(lemmas[group]) if group in (_PLURALS, _ADJECTIVES) else {}
        rows += lemma_rows(group, lemmas[group], endings)
    write_table(out / TABLE, comment("Lemmas", _LAYOUT), rows)


def plurals(word: str) -> list[str]:
    """The spellings of a noun's or an adjective's plural."""
    if word.endswith(("í", "ú")):
        return [word + "s", word + "es"]
    if word.endswith("z"):
        return [word[:-1] + "ces"]
    if _STRESSED_LAST.search(word) and not _HIATUS.search(word):
        return [word[:-2] + word[-2:].translate(UNSTRESSED) + "es"]
    if word.endswith(("s", "x")):
        stressed = _HIATUS.search(word) or len(re.findall("[aeiouáéíóú]+", word)) == 1
        return [word + "es" if stressed else word]
    if re.search("[aeiouáéíóú][lrndjy]$", word):
        plain = word == word.translate(UNSTRESSED)
        return [(_PENULT.sub(lambda found: _ACUTE[found[0]], word) if plain else word) + "es"]
    return [word + "s"]


def _feminine(adjective: str) -> list[str]:
    if adjective.endswith("o"):
        return [adjective[:-1] + "a"]
    if re.search("(?:[dts]or|[áóí]n|és|ol|uz)$", adjective):
        return [adjective[:-2] + adjective[-2:].translate(UNSTRESSED) + "a"]
    return []


def _is_masculine(adjective: str, adjectives: Counter[str]) -> bool:
    """WordNet has some feminines and plurals among its adjectives."""
    if adjective.endswith("a"):
        return adjective[:-1] + "o" not in adjectives and not adjective.endswith(
            ("ada", "ida", "osa", "ica", "iva", "ora", "ria", "ana")
        )
    return not adjective.endswith(("os", "as", "es"))


def _is_plural(form: str, lemma: str, nouns: Counter[str]) -> bool:
    """AnCora gives some feminine nouns a masculine lemma, and leaves some plurals as they are."""
    if form == lemma:
        return form in nouns and form[:-1] not in nouns and form[:-2] not in nouns
    return form in (*plurals(lemma), lemma + "s")


def _rarest_first(words: Counter[str]) -> list[str]:
    return sorted((w for w in words if w.isalpha() and w.islower()), key=lambda w: (words[w], w))


def _attested(sentences: list[AncoraSentence]) -> tuple[dict[str, _Lemmas], Counter[str]]:
    """The usual lemma of each form, by group of tags; and the uses of each singular noun."""
    spanish = load_language("es")
    groups, singulars = tag_groups(spanish), Counter[str]()
    votes: dict[str, dict[str, Counter[str]]] = defaultdict(lambda: defaultdict(Counter))
    for sentence in sentences:
        tree = sentence.tree
        for at, (form, lemma, tag) in enumerate(
            zip(tree.forms, sentence.lemmas, tree.pos, strict=True)
        ):
            in_unit = "fixed" in tree.roles[at : at + 2]  # the words of a unit have no lemmas
            if form.isalpha() and lemma.isalpha() and not in_unit:
                votes[groups.get(tag, tag)][form.lower()][lemma.lower()] += 1
                singulars[lemma] += tag in ("NCMS", "NCFS", "NCCS")
    usual: dict[str, _Lemmas] = defaultdict(dict)
    for group, forms in votes.items():
        for form, lemmas in forms.items():
            lemma = max(sorted(lemmas), key=lemmas.__getitem__)
            if lemma.endswith(("ar", "er", "ir")) and not form.startswith(lemma):
                continue  # a slip: the lemma of a verb
            if group != _ADJECTIVES or lemmas[lemma] > 1 or _is_masculine(lemma, Counter()):
                usual[group][form] = lemma
    return usual, +singulars
