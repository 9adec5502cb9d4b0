"""Text as it is found reads as its clean twin, and clean text is left alone."""

import random

import pytest

import semparse
from semparse.text.passages import Passage, passages
from semparse.text.segments import segments, segments_of
from semparse.text.tokens import split_tokens


def forms(text):
    return [segment.words.forms for segment in segments(text, "d")]


def misread(text, encoding="cp1252"):
    return text.encode().decode(encoding, "ignore")


CONTRACTIONS = [
    *[(f"We didn{mark}t pay.", "We didn't pay.") for mark in
      (" '", "' ", " ' ", " ", " ’", " ’ ", "''", '"', "?", ";", "\ufffd", "\x92", "\\'", "\\\\'",
       "&#39;", "&#039;", "&#x27;", "&apos;", "&rsquo;", "&#8217;", "&#146;", "&amp;#39;", " #39;",
       "\\u2019", "\\xe2\\x80\\x99", "â€™", "â\x80\x99", "Ã¢â‚¬â„¢", "‚Äô", "ï¿½",
       "&acirc;&euro;&trade;", " &apos;", "\\u00e2\\u0080\\u0099")],
    ("I can t go and she won t stay.", "I can't go and she won't stay."),
    ("They did n ' t ask, so we ve left.", "They didn't ask, so we've left."),
    ("I m sure it s late and you ll see.", "I'm sure it's late and you'll see."),
    ("Ann ' s dog barked.", "Ann's dog barked."),
    ("I DON T KNOW WHY.", "I don't know why."),
]  # fmt: skip
ENCODINGS = [
    (misread("“The café shut,” Zoë said — twice…"), "“The café shut,” Zoë said — twice…"),
    (misread("“It cost £5,” said Núñez.", "latin-1"), "“It cost £5,” said Núñez."),
    (misread("The crew\xa0left 😀"), "The crew left"),
    ('He said \\"stop\\" and\\/or left.', 'He said "stop" and/or left.'),
    ("Good food.\\n\\nThe staff\\nsmiled.\\r\\nWe paid.", "Good food. The staff smiled. We paid."),
    ("Great pizza\\n\\nWould return \\ud83d\\ude00", "Great pizza\n\nWould return"),
    ("Caf&eacute; Ltd&nbsp;said &quot;no&quot; &amp; left.", 'Café Ltd said "no" & left.'),
    ("It shut.&nbsp;&nbsp;We left.", "It shut. We left."),
]
HYPHENS = [
    ("The com- mittee ap- proved the bud- get.", "The committee approved the budget."),
    ("We left Lon- don with- out a thous- and men.", "We left London without a thousand men."),
    ("It blocks phospho- rylation in- side cells.", "It blocks phosphorylation inside cells."),
    ("The govern-ment re¬ signed, we be\xad lieve.", "The government resigned, we believe."),
    ("A well-\nknown firm ex-\nported it.", "A well-known firm exported it."),
    ("We sail to-day or to-morrow.", "We sail today or tomorrow."),
    ("The fi rst offi cer read the ﬁ nal draft.", "The first officer read the final draft."),
    ("THE TEN- ANT SHALL PAY.", "The tenant shall pay."),
]
MARKUP = [
    ("It dragged<br /><br />The cast shone<BR>We left", "It dragged\n\nThe cast shone\n\nWe left"),
    ("it dragged < br / > we left -lrb- early -rrb-", "it dragged\n\nwe left (early)"),
    ("It was **great.**The cast &amp crew bowed.", "It was great. The cast & crew bowed."),
    ("<p><em>THE CAST SAVED IT.</em></p>", "The cast saved it."),
    ("The cast<br>saved it.", "The cast saved it."),
    ("<div><h1>News</h1>\n<p class='a'>It shut.</p>\n\n</div>\n", "News\n\nIt shut."),
    ("<ul><li>Ann sang</li><li>Bo wept</li></ul>", "Ann sang\n\nBo wept"),
    ('Ann <a href="http://a.org/?b=c. D" hidden>sold</a> <i>it</i>.', "Ann sold it."),
    ("It shut.&lt;br /&gt;We &lt;b&gt;left&lt;/b&gt;.", "It shut. We left."),
    ("It <!-- not. Yet --> shut.<script>var a = 1;</script> We left.", "It shut. We left."),
    ("<doc>It <o:p></o:p>shut.<ref name=a>Lee, p. 3</ref></doc>", "It shut."),
    ("Ann **never** *sold* ***it*** to __Bo__ or ~~Cy~~.", "Ann never sold it to Bo or Cy."),
    ("_It shut. We **all** left._ Bo stayed.", "It shut. We all left. Bo stayed."),
    ("She read _The Mill on\nthe Floss_.", "She read The Mill on the Floss."),
    ("Run `make` on [the box](http://a.org/b_(c) \"Box\").", "Run make on the box."),
    ("[![Build](a.svg)](b) Ann wrote [the guide][1].", "Ann wrote the guide."),
    ("## Ann sold it\n\n> Bo bought\n> the yard.", "Ann sold it\n\nBo bought the yard."),
    ("'''Rome''' lies on [[Tiber|the river]] in [[Italy]].", "Rome lies on the river in Italy."),
    ("Ann [b]sold[/b] [url=http://a.org]it[/url].", "Ann sold it."),
]  # fmt: skip
MESSAGES = [
    ("RT @a: RT @b_c: Mayor opens park https://t.co/x #news #city", "Mayor opens park"),
    ("@united @delta you lost my bag 😡😡", "you lost my bag"),
    ("Storm shuts port via @reuters", "Storm shuts port"),
    ("#BREAKING Storm shuts port bit.ly/a and airport #uk.", "Storm shuts port and airport."),
    ("Storm shuts port #weather", "Storm shuts port"),
    ("🔥 The chef 👨‍🍳 burned the toast ❤️", "The chef burned the toast"),
    ("We won! 🎉🎉 They lost. 😢", "We won! They lost."),
    ("We won. https://t.co/x #proud", "We won."),
]
FOOTNOTES = [
    *[(f"It fell sharply{mark} Nurses left.", "It fell sharply. Nurses left.") for mark in
      (".1", ".12", ".3,4", ".3–5,9", ".[1]", ".[1][23]", ". [4]", " [4].", " [3, 4].", "[2-5].",
       ".[a]", ".[note 2]", ".[citation needed]", " [citation needed].", ".[^1]", ".¹²", "³.", ".†",
       ".<sup>7</sup>", ".[1]:23", ".[1],[2]", " [1], [2]–[5].", ".(4)", "3,4.")],
    ("Some[who?] say Rome[3] fell,12 and we agree.", "Some say Rome fell, and we agree."),
    ('He said "stop."4 It rose 5%.12 We left.', 'He said "stop." It rose 5%. We left.'),
    ("It shut in 1931.[2]The town [*14] bought it.", "It shut in 1931. The town bought it."),
    ("It shut in 1931.2 The town bought it.", "It shut in 1931. The town bought it."),
]  # fmt: skip
CAPITALS = [
    (text.upper(), text)
    for text in (
        "The tenant shall notify the landlord of any damage.",
        "I don't think NASA sent John Smith to Paris on Monday.",
        "Mr. Brown paid the bill in the U.S. and sued the FBI.",
        "The lessee indemnifies us against non-payment.",
        "Zorbatek sold 40 B52 engines to QXL.",
        "Ann Baker may leave the US for New York on May 3.",
        "Do not open!",
    )
]


@pytest.mark.parametrize(
    ("found", "clean"),
    [*CONTRACTIONS, *ENCODINGS, *HYPHENS, *MARKUP, *MESSAGES, *FOOTNOTES, *CAPITALS],
)
def test_it_reads_as_its_clean_twin(found, clean):
    assert forms(found) == forms(clean)


@pytest.mark.parametrize(
    "text",
    [
        "If a < b and c > d, or a <b and c> d, then List<T> holds <unk> and <ann@a.org>.",
        "Set max_line_length, _private and my_var_ to 2*3*4 or 2 * 3 * 4 in *.py and __init__.py.",
        "The f***ing thing has a 5* rating and a 4* price.",
        "Both pre- and post-war, in- or outside, two- to three-year and man- or woman-made ones.",
        "We co-operate to re-sign a well- known x-ray deal.",
        "The food- it was cold- came late.",
        "Get version 2.12 The Sequel from example.Com or call System.Console.Write today.",
        "Call string.Format(x) from Node.js with ASP.NET as Mr.Lee did.",
        "AT&T and R&D; use a=1&copy=2 in C:\\new\\table with \\nu and \\times.",
        "The don t-shirt is at time t and it is 5 m long, so let s = 2.",
        "See Fig.3 And No.5 Of it, as shown in [3], for x[1], items[0] and [0, 1].",
        "It covers 5 km² or 10³ m² and costs Rs.500 Only.",
        "He said [the mayor] lied about “CAFÉ” in SÃO PAULO.",
        "NASA and the FBI told IBM to STOP it.",
        "@ann loves #Paris",
        "The form is at https://a.org/_x_/b.The",
        "`` We did n't go , '' he said .",
        "The staff ice the off side of wifi routers.",
    ],
)
def test_what_only_looks_damaged_is_left_alone(text):
    [segment] = segments(text, "d", split=False)
    assert segment.words == split_tokens(text)


# A broken bar marks each end of a sentence.
@pytest.mark.parametrize(
    "marked",
    [
        "The room was clean.¦The staff were rude!¦Breakfast was cold.¦I left.",
        "It cost $40.¦We paid (twice).¦They smiled.¦Maria did not.",
        "It is in Paris.¦Rooms are spotless.¦Breakfast is not.¦Avoid!",
        "See id. at 556. ¦U.S. Const. amend. XIV applies. ¦We agree.",
        "Pl. Mot. Summ. J. 4; Compl. ¶ 12. ¦We agree.",
        "great phone.¦the battery died.¦i sent it back",
        "Try example.Com or ask Mr.Lee and J.Smith about System.Console today.",
        "She shut the gate.--¦He followed!—¦“Why?”--¦Nobody knew.-- ¦So it ended.",
        'Mr.--I forget his name--came. ¦"Stop!"--she cried.',
        "it is sharp . ¦battery life is poor ! ¦why ? ¦mr . lee paid 3 . 5 in the u . s . army .",
        "we left in 2004 . ¦prices rose . . . and fell , see fig . 2 at amazon . com .",
        "It fails under Fed. R. Civ. P. 12(b)(6) and Fed. R. Evid. 403. ¦We affirm.",
        "See Bell Atl. Corp. v. Twombly, 127 S. Ct. 1955, 167 L. Ed. 2d 929 (2007). ¦Id. at 5.",
        "Doe v. Acme Mut. Ins. Co., 9 F.3d 1 (9th Cir. 1998), cert. denied, wins. ¦Id. ¦It binds.",
        "Tex. Penal Code Ann. § 22.01 and N.Y. Gen. Bus. Law § 349 apply. ¦He lost.",
        "See Pub. L. No. 1, 124 Stat. 119; H.R. Rep. No. 5, 94th Cong., 2d Sess. 4. ¦It passed.",
        "Brown v. Bd. of Educ., 4 Cal. App. 4th 12 (Ct. App. 1990), 98 Harv. L. Rev. 7, agrees.",
        "Mass. Gen. Laws ch. 93A, Fla. Stat. § 7 and 29 C.F.R. pt. 16 govern. ¦We agree.",
        "I met Ann. ¦Bob blamed the Fed. ¦Markets fell. ¦We took the Bus. ¦Dr. Lee walked.",
        "<p>It shut.</p>¦<p>We left.<br><br>¦Bo stayed.</p>\n¦<div><p>He slept.</p></div>",
        "It fell.[1] [2] ¦**We** left.12 ¦<b>Bo</b> stayed.",
        "ARTICLE 4\n¦THE TENANT SHALL NOTIFY\nTHE LANDLORD OF ANY\nDAMAGE TO THE HOUSE.",
        "Or. Rev. Stat. § 1, 5 So. 2d 100 and Exec. Order No. 9 apply. ¦So. ¦What now?",
        "THE TENANT LEFT. ¦MR. LEE SUED ACME INC. IN MAY.",
    ],
)
def test_ends(marked):
    found = [segment.words.text for segment in segments(marked.replace("¦", ""), "d")]
    assert found == [part.strip() for part in marked.split("¦")]


def test_a_mended_word_spans_all_that_spells_it():
    [sentence] = semparse.Annotator(frames="none", include="tokens").annotate(
        "<p>Lee &amp; Co didn&#39;t in- spect **it** 😀 #fail</p>"
    )
    assert [(token.text, token.lemma) for token in sentence.tokens] == [
        *[("Lee", "Lee"), ("&amp;", "&"), ("Co", "Co"), ("did", "do"), ("n&#39;t", "not")],
        *[("in- spect", "inspect"), ("it", "it"), ("😀", "😀"), ("#fail", "#fail")],
    ]
    [event] = sentence.meaning
    assert (event.actor.start, event.target.text, event.negated) == (3, "it", True)


def test_emoji_alone_are_no_verbs():
    [sentence] = semparse.Annotator(frames="none", include="tokens").annotate("😂😂 ❤️")
    assert [(token.lemma, token.pos) for token in sentence.tokens] == [
        (emoji, "NFP") for emoji in ("😂", "😂", "❤️")
    ]
    assert sentence.act == "fragment"


BITS = [
    *["The man left.", "It", "rained", "didn", "t", "in-", "spected", "THE END", "Fed.", ".", "\n"],
    *["<p>", "</p>", "<br>", "<b>", '<a href="x. Y">', "<", ">", "&amp;", "&nbsp;", "&#10;", "\\n"],
    *["*", "**", "_", "`", "[", "](x)", "[1]", ".12", ".--", "â€™", "Â", "😀", "#a", "@b", '"'],
    *["RT @a:", "http://a.org", "\x01", "\x02", "<!--", "-->", "<i>" * 30],
]


def soup(chance, size, bits=BITS):
    return "".join(chance.choice(bits) + chance.choice(["", " ", " "]) for _ in range(size))


def test_offsets_always_index_the_source():
    chance = random.Random(0)
    for _ in range(1500):
        text, at = soup(chance, chance.randrange(30), [*BITS, "\n\n"]), 0
        for segment in segments(text, "d", split=chance.random() < 0.9):
            words = segment.words
            assert at <= segment.start
            at = segment.start + len(words.text)
            assert text[segment.start : at] == words.text == words.text.strip()
            spans = [(aside.start, aside.end) for aside in words.asides]
            spans = sorted([*spans, *zip(words.starts, words.ends, strict=True)])
            edges = [0, *(edge for span in spans for edge in span), len(words.text)]
            assert edges == sorted(edges)
            assert all(start < end for start, end in spans)
            assert words.forms
            assert all(form.split() == [form] for form in words.forms)


@pytest.mark.parametrize("seed", range(3))
def test_passages_give_the_words_of_the_whole_text(seed):
    text = soup(random.Random(seed), 25_000, BITS + ["\n\n"] * (seed == 0))
    parts = list(passages(Passage("d", "", 0, 0), [text]))
    assert len(parts) > 2
    found = [(each.start, each.words) for part in parts for each in segments_of(part)]
    assert found == [(each.start, each.words) for each in segments(text, "d")]
