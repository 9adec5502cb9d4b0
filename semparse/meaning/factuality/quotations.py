"""The stretches of a sentence that are someone's own words. Scare quotes and titles are not."""

from collections.abc import Container, Iterator

from semparse.meaning.analysis import Analysis
from semparse.meaning.factuality.stance import QUOTATION, Report
from semparse.meaning.sharing import Participant
from semparse.syntax.tree import CLAUSES, Node, Parse, part_with

MARKS = frozenset({'"', "'", "``", "''", "`", "«", "»", ":"})
_SINGLE = ("'", "`")
_LONGEST_SPEAKER = 3  # words, as in "Mr John Smith: I saw it"
_LONGEST_SCARE = 3  # words
_MINOR_WORD = 3  # letters of a word that a title may leave in lower case

Quotation = tuple[int, int, Report]  # its first and last token


def is_direct(parse: Parse, clause: Node) -> bool:
    """Whether a complement is direct speech: it comes first, or follows a quotation mark."""
    return clause.head < clause.governor or parse.words.forms[clause.first - 1] in MARKS


def quotations_in(analysis: Analysis) -> list[Quotation]:
    """Quotations, and what follows the name of a speaker in a transcript."""
    spans = [span for span in _marked(analysis) if _is_speech(analysis, *span)]
    report = Report(QUOTATION, _speaker(analysis, spans) if spans else None)
    return [*((first, last, report) for first, last in spans), *_turn(analysis)]


def dialogue_in(analysis: Analysis, dashes: Container[str]) -> list[Quotation]:
    """The speech of a line that opens with a dash. Each later dash leaves it or returns to it."""
    words, forms = analysis.parse.words, analysis.parse.words.forms
    if forms[0] not in dashes:  # an earlier sentence has the first
        edges = [-1, *(at for at, form in enumerate(forms) if form in dashes), len(forms)]
    elif forms[0].isascii() and words.ends[0] < words.starts[1]:  # the bullet of a list
        return []
    else:
        edges = [*(at for at, form in enumerate(forms) if form == forms[0]), len(forms)]
    spans = [(first + 1, last - 1) for first, last in zip(edges[::2], edges[1::2], strict=False)]
    report = Report(QUOTATION, _speaker(analysis, spans))
    return [(first, last, report) for first, last in spans]


def _marked(analysis: Analysis) -> Iterator[tuple[int, int]]:
    """A double mark with no partner opened in an earlier sentence, or closes in a later one."""
    words, pos = analysis.parse.words, analysis.parse.pos
    text, opened, seen = words.text, dict[bool, int](), False
    for at, form in enumerate(words.forms):
        if form not in MARKS or form == ":":
            continue
        single, start, end = form in _SINGLE, words.starts[at], words.ends[at]
        after_word = text[start - 1 : start].strip() not in ("", "(", "[", ":", "—", "-", *MARKS)
        if not after_word and text[end : end + 1].strip():
            opened[single] = at
        elif single in opened:
            if not (single and pos[at] in analysis.lexicon.tags["possessive ending"]):
                yield opened.pop(single) + 1, at - 1
        elif not after_word and end < len(text):
            opened |= {} if single else {single: at}
        elif not seen and analysis.parse.tags[at - 1] == "SYM":
            yield 0, at - 1
        seen = seen or not single
    for single, at in opened.items():
        if not single or (at == 0 and words.forms[1][0].isupper()):
            yield at + 1, len(words.forms) - 1


def _is_speech(analysis: Analysis, first: int, last: int) -> bool:
    parse = analysis.parse
    heads = [at for at in analysis.clauses if first <= at <= last]
    if not heads or _is_title(parse, first, last):
        return False
    if last - first >= _LONGEST_SCARE or parse.tags[last] == "SYM":
        return (
            any(parse.nodes[at].first >= first - 1 for at in heads)
            or _speaker(analysis, [(first, last)]) is not None
        )
    subjects = (part_with(parse.nodes[at], "subject") for at in heads)
    return any(subject and first <= subject.head <= last for subject in subjects)


def _is_title(parse: Parse, first: int, last: int) -> bool:
    words = [form for form in parse.words.forms[first : last + 1] if form[0].isalpha()]
    major = [word for word in words[1:] if len(word) > _MINOR_WORD or word is words[-1]]
    return (
        bool(major)
        and all(word[0].isupper() for word in major)
        and not _is_all_names(parse, first, last)
    )


def _is_all_names(parse: Parse, first: int, last: int) -> bool:
    """As in "I saw Tom", where the verb shows that the capitals are those of names."""
    verbs = (at for at in range(first, last + 1) if parse.tags[at] == "V")
    return any(parse.words.forms[at][0].islower() for at in verbs)


def _speaker(analysis: Analysis, spans: list[tuple[int, int]]) -> Participant | None:
    """Who does the saying outside the marks, nearest to them."""
    words, nearest = analysis.lexicon.words, []
    for at, clause in analysis.clauses.items():
        says = clause.verb.lemma in words["reporting"] or clause.verb.lemma in words["quoting"]
        if says and clause.actor and not any(first <= at <= last for first, last in spans):
            nearest.append((min(abs(at - edge) for span in spans for edge in span), at))
    return analysis.clauses[min(nearest)[1]].actor if nearest else None


def _turn(analysis: Analysis) -> Iterator[Quotation]:
    parse, lexicon, forms = analysis.parse, analysis.lexicon, analysis.parse.words.forms
    if ":" not in forms[1 : _LONGEST_SPEAKER + 1]:
        return
    colon = forms.index(":")
    name = next((n for n in parse.nodes[:colon] if not 0 <= n.governor < colon), parse.nodes[0])
    lemma, pos = parse.lemmas[name.head], parse.pos[name.head]
    if name.tag in CLAUSES or lemma.lower() in lexicon.words["heading"]:
        return
    speaks = pos in lexicon.tags["name"] or lexicon.is_agentive(lemma, pos)
    if speaks and all(form[0].isupper() for form in forms[:colon]):
        who = Participant(name.role, name.head, 0, colon - 1)
        yield colon + 1, len(forms) - 1, Report(f"{' '.join(forms[:colon])}:", who)
