"""A language's table of factuality, indexed for the composer."""

from functools import cache

from semparse.language import Language

# What a word may imply of its clause. data/en/classes/factuality.tsv explains each.
SIGNATURES = (
    FACTIVE := "factive",
    IMPLICATIVE := "implicative",
    COUNTER_IMPLICATIVE := "counter-implicative",
    ENTAILING := "entailing",
    EXCLUDING := "excluding",
    ENABLING := "enabling",
    ACHIEVING := "achieving",
    ENDING := "ending",
    REPORTING := "reporting",
    RELAYING := "relaying",
    OPENING := "opening",
)
# Words that act on the clause that they stand in
OPERATORS = (
    "hearsay", "reporting marker", "doubting adverb", "denying adverb", "negative determiner",
    "negative pronoun", "negative phrase",
    "future time", "conditional phrase", "or",
)  # fmt: skip
# The forms of a clause, beside the preposition of a gerund
THAT, WH, WHETHER, TO, ING, BARE = "that", "wh", "whether", "to", "ing", "bare"


class Vocabulary:
    """The signature of each word for each form of clause, and the kind of each operator."""

    def __init__(self, language: Language) -> None:
        words = language.words
        self.signatures: dict[tuple[str, str], str] = {}
        for signature in SIGNATURES:
            for row in words.rows(signature):
                forms = [each[1:-1].replace("_", " ") for each in row if each.startswith("[")]
                lemmas = [each for each in row if not each.startswith("[")]
                self.signatures |= {(lemma, form): signature for lemma in lemmas for form in forms}
        # by first word: the words that must follow it, and the kind
        self.operators: dict[str, list[tuple[list[str], str]]] = {}
        for kind in ("no denial", *OPERATORS):
            for first, *rest in (each.split("_") for row in words.rows(kind) for each in row):
                self.operators.setdefault(first, []).append((rest, kind))
        for phrases in self.operators.values():
            phrases.sort(key=lambda phrase: -len(phrase[0]))
        self.dashes = words.optional("dialogue dash")
        self.triggers = frozenset(self.operators)


@cache
def vocabulary_of(language: Language) -> Vocabulary:
    """Made once for a language."""
    return Vocabulary(language)
