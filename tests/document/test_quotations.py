"""Quotations, their speakers, and the pronouns of the first and second person."""

import random

import msgspec
import pytest

from semparse import Annotator
from semparse.annotator import Pipeline
from semparse.document.dialogue.following import LONGEST_BLOCK
from semparse.document.stage import Linker, Memory, Observer
from semparse.language import ENGLISH
from semparse.text import passages
from semparse.text.breaks import Break
from semparse.text.segments import segments, segments_of


@pytest.fixture(scope="module")
def annotate():
    return Annotator(frames=["none"], include=["entities"]).annotate


@pytest.fixture(scope="module")
def quotes(annotate):
    """The words of each quotation, with the name of its speaker."""
    return lambda text: [
        (record.text[quote.start : quote.end], quote.name)
        for record in annotate(text)
        for quote in record.quotes
    ]


@pytest.fixture(scope="module")
def mentions(annotate):
    """The mentions that are one word."""
    return lambda text, word: [m for r in annotate(text) for m in r.mentions if m.text == word]


@pytest.mark.parametrize("marks", ['""', "“”", "‘’", "''", "«»", "„“", "»«", ("``", "''")])
def test_every_kind_of_mark(quotes, marks):
    said = f"{marks[0]}The boys' coats aren't dry,{marks[1]}"
    assert quotes(f"{said} said Anna.") == [(said, "Anna")]


@pytest.mark.parametrize(
    "text",
    [
        'The so-called "experts" left early.',
        'She sang "I Want to Hold Your Hand" and read "Gone with the Wind".',
        'He bought 12" nails, a 3\' plank and a 6" saw.',
        "'Tis the dogs' bone, and they've had it since the '90s.",
        "They were singin' and dancin' till we told 'em to stop.",
        'The word "you" is a pronoun.',
        'A stray " stands here. It opens nothing.',
        "— Mark Twain",
    ],
)
def test_other_uses_of_the_marks_are_no_quotations(quotes, text):
    assert quotes(text) == []


@pytest.mark.parametrize(
    "text",
    [
        '"The mill is shut," Anna said.',
        '"The mill is shut," said Anna to Peter.',
        'Anna told Peter, "The mill is shut."',
        '"The mill," Anna whispered, "is shut."',
        '"Stop!" Anna shouted.',
        '"The mill is shut," glowed Anna.',
        'Peter waited. Anna turned and said:\n\n"The mill is shut."',
        'Peter waited.\n\nAnna put down the cup. "The mill is shut."',
        '"The mill is shut," according to Anna.',
        'Anna called the closure "a blow to the whole town".',
        '<p>Anna said, "The mill is shut.</p><p>"The roof has fallen in."</p>',
        "—The mill is shut, said Anna. Nobody works there.",
        'Anna said, "The mill is shut. Nobody works there.\n\n"The roof has fallen in."',
    ],
)
def test_the_speaker_is_found(quotes, text):
    assert {name for _, name in quotes(text)} == {"Anna"}


def test_a_quotation_has_a_part_in_each_sentence(quotes):
    found = quotes('"It rained. We left," said Anna. The door shut.')
    assert found == [('"It rained.', "Anna"), ('We left,"', "Anna")]


def test_a_nested_quotation_follows_the_outer_and_has_its_own_speaker(quotes, mentions):
    text = "\"Peter said, 'I am ill,' so I left,\" said Anna."
    assert [name for _, name in quotes(text)] == ["Anna", "Peter"]
    assert [each.name for each in mentions(text, "I")] == ["Peter", "Anna"]


@pytest.mark.parametrize("gap", ["\n\n", "\n", "\r\n\r\n"])
def test_unmarked_turns_alternate(quotes, mentions, gap):
    turns = ['"Is it far?" asked Anna.', '"A mile," said Peter.', '"Will you come?"', '"I will."']
    text = gap.join(turns)
    assert [name for _, name in quotes(text)] == ["Anna", "Peter", "Anna", "Peter"]
    assert [each.name for word in ("you", "I") for each in mentions(text, word)] == ["Peter"] * 2


def test_the_one_called_answers(quotes):
    text = 'Peter and Clara came in.\n\n"Where is the key, Clara?" asked Anna.\n\n"I lost it."'
    assert quotes(text)[-1] == ('"I lost it."', "Clara")


def test_a_report_quotes_the_one_whom_it_has_introduced(quotes):
    text = (
        '"We have no choice," said Linda Chen.\n\nTom Rivera, a baker, disagrees.\n\n"It can wait."'
    )
    assert [name for _, name in quotes(text)] == ["Linda Chen", "Tom Rivera"]


def test_no_speaker_is_made_up(annotate):
    records = annotate('The wind blew.\n\n"I am cold."\n\nThe rain fell.')
    assert [quote.speaker for record in records for quote in record.quotes] == [None]


def test_an_unclosed_mark_spoils_only_its_paragraph(quotes):
    text = '"I forgot to close this.\n\nThe rain fell.\n\n"It is late," said Anna. She left.'
    assert [words for words, _ in quotes(text)] == ['"I forgot to close this.', '"It is late,"']


def test_a_quotation_outlasts_a_block_but_a_stray_mark_does_not_last(quotes):
    assert len(quotes('Anna said, "' + "It rained. " * 49 + 'It snowed." She left.')) == 50
    assert len(quotes('"' + "It rained. " * 6 * LONGEST_BLOCK)) <= 4 * LONGEST_BLOCK


def test_the_narrator_is_one_entity_and_not_the_speaker(mentions):
    first, quoted, last = mentions('I knocked.\n\n"I am busy," said Anna.\n\nI left.', "I")
    assert (first.entity, first.name, quoted.name) == (last.entity, None, "Anna")
    assert quoted.entity != first.entity


@pytest.mark.parametrize(
    "text",
    [
        "I teach. My name is Clara. I live in Leeds.",
        '"Who is there?" I asked.\n\n"You know me, Clara," said Peter.\n\nI did not.',
    ],
)
def test_the_narrator_has_a_name_once_the_text_gives_it(mentions, text):
    first, *_, last = mentions(text, "I")
    assert (first.name, last.name, first.entity) == (None, "Clara", last.entity)


def test_a_heading_names_the_author_and_a_salutation_the_reader(mentions):
    text = "Letter from Anna Marsh\n\nDear Peter,\n\nI hope that you are well."
    assert [mentions(text, word)[0].name for word in ("I", "you")] == ["Anna Marsh", "Peter"]


def test_the_guest_of_an_interview_answers_its_questions(mentions):
    text = "An interview with Anna Marsh\n\nMay I ask why you paint?\n\nI have always painted."
    host, guest = mentions(text, "I")
    assert (host.name, guest.name) == (None, "Anna Marsh")
    assert mentions(text, "you")[0].entity == guest.entity


def test_we_and_you_have_entities_of_their_own(annotate):
    records = annotate("I thank you. We need your help, and our time is short.")
    found = {m.text: m.entity for record in records for m in record.mentions}
    assert (found["you"], found["We"]) == (found["your"], found["our"])
    assert len({found["I"], found["you"], found["We"]}) == 3


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("ANNA MARSH:", "MR. OKAFOR:"),
        ("Interviewer:", "Peter:"),
        ("Speaker 1:", "Speaker 2:"),
        ("Q.", "A."),
        ("[00:01:12] Anna:", "**Peter:**"),
    ],
)
def test_a_transcript_has_turns(annotate, one, other):
    records = annotate(f"{one} I am ready.\n{other} I heard you.\n{one} I thank you.\n")
    speakers = [quote.speaker for record in records for quote in record.quotes]
    a, b, _ = speakers
    assert speakers == [a, b, a]
    assert a != b
    found = [mention.entity for record in records for mention in record.mentions]
    assert found == [a, a, b, b, a, a, a, b]


@pytest.mark.parametrize(
    "line",
    ["Note: I will be late.", "Subject: my trip", "PROS: I like it.", "Battery life: I got a day."],
)
def test_a_heading_is_no_speaker(quotes, line):
    assert quotes(f"{line}\n{line}\n{line}") == []


@pytest.mark.parametrize(
    ("gap", "opens"),
    [
        (" ", Break.NONE),
        ("\n", Break.LINE),
        ("\n \n", Break.PARAGRAPH),
        ("</p><p>", Break.PARAGRAPH),
    ],
)
def test_a_sentence_knows_what_it_opens(gap, opens):
    assert [each.opens for each in segments(f"It rained.{gap}We left.", "")] == [
        Break.PARAGRAPH,
        opens,
    ]


def test_a_wrapped_line_opens_no_paragraph():
    line = "It rained on the hills and in the valleys for the whole of that week."
    assert list(segments(f"{line}\nWe left.", ""))[1].opens == Break.WRAP


def test_breaks_are_the_same_however_a_document_is_cut(prose):
    text = prose(3 * passages.WINDOW, gaps=(" ", "\n", "\n   ", "\n\n", " " * 500))
    cut = list(passages.passages(passages.Passage("", "", 0, 0), [text]))
    assert len(cut) > 2
    found = [(each.start, each.opens) for passage in cut for each in segments_of(passage)]
    assert found == [(each.start, each.opens) for each in segments(text, "")]


def _observations(text):
    batch = list(segments(text, ""))
    analyses = Pipeline(frames=()).analyser.analyse([each.words for each in batch])
    return batch, Observer(ENGLISH).observe(batch, analyses)


def _jumble(seed, count):
    pieces = [*'"""“”‘’\'\'«»', "\n\n", "\n\n", "\n", "\n—", "\nANNA: ", "\nQ. ", " ", " ", ","]
    pieces += ["I see you, Peter. ", " said Anna. ", "We left! ", "My name is Clara. ", " I said. "]
    return "".join(random.Random(seed).choices(pieces, k=count))


@pytest.mark.parametrize("seed", range(3))
def test_any_jumble_gives_nested_spans_and_resumes_from_its_stored_form(seed):
    batch, observations = _observations(_jumble(seed, 700))
    linker, kept, stored, links, resumed = Linker(ENGLISH), Memory(), Memory(), [], []
    for observation in observations:
        links += linker.take(kept, observation)
        resumed += linker.take(stored, observation)
        stored = msgspec.msgpack.decode(msgspec.msgpack.encode(stored), type=Memory)
    links += linker.finish(kept)
    assert links == resumed + linker.finish(stored)
    assert any(each.quotes for each in links)
    for segment, own in zip(batch, links, strict=True):
        for at, quote in enumerate(own.quotes):
            assert 0 <= quote.start < quote.end <= len(segment.words.text)
            assert all(quote.start >= each.end or quote.end <= each.end for each in own.quotes[:at])


def test_a_conversation_is_bounded():
    _, observations = _observations(_jumble(0, 300))
    linker, memory, sizes = Linker(ENGLISH), Memory(), []
    for _ in range(30):
        for observation in observations:
            linker.take(memory, observation)
        sizes.append(len(msgspec.msgpack.encode(memory.conversation)))
    assert sizes[-1] < 1.3 * sizes[14]


def test_each_speaker_and_pronoun_has_a_reason():
    _, observations = _observations('I sat.\n\n"Do you mind?" asked Anna.\n\n"I do."')
    linker, memory = Linker(ENGLISH), Memory()
    links = [own for each in observations for own in linker.take(memory, each, traced=True)]
    for own in links + linker.finish(memory, traced=True):
        explained = {(reason.start, reason.end) for reason in own.reasons if reason.why}
        pronouns = [mention for mention in own.mentions if mention.form == "pronoun"]
        assert {(each.start, each.end) for each in (*own.quotes, *pronouns)} <= explained
