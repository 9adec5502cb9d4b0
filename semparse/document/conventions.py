"""How a language's texts refer to people, as the rows `convention` of its language.tsv say."""

from functools import cache
from typing import NamedTuple

from semparse.language import Language


class Conventions(NamedTuple):
    """The classes of words and tags that one of these needs are read only if it holds."""

    grammatical_gender: bool = False  # pronouns agree with nouns, and may stand for things
    two_surnames: bool = False  # either may be used alone
    name_after_office: bool = False  # "the mayor, Ann Lee," is the usual way to name someone
    loose_acronyms: bool = False  # they may take several letters of a word, or double an initial
    dashes_round_tags: bool = False  # in speech that a dash opens, each further dash is a switch
    titles_in_lower_case: bool = False


@cache
def conventions_of(language: Language) -> Conventions:
    """Those of a language."""
    rows = language.facts.get("convention", ())
    return Conventions(**{each.replace(" ", "_"): True for each in rows})
