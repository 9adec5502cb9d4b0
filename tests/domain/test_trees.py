from pathlib import Path

import numpy as np
import pytest

from semparse.domain.answer import tree_lines
from semparse.domain.chart import Chart
from semparse.domain.concepts import ConceptTable
from semparse.domain.learning.expectation import expected_counts
from semparse.domain.learning.learner import learn_model
from semparse.domain.learning.lessons import prepare
from semparse.domain.learning.vocabulary import vocabulary
from semparse.domain.scores import Tables, empty_tables
from semparse.meaning.analysis import Analyser
from semparse.text.tokens import split_tokens
from semparse.training.domain import read_domain

# Model-written, in the language of grammars/domains/clang.lark.
COACHING = [
    ("our player 3 has the ball", "(bowner (player our {3}))"),
    ("their player 7 has the ball", "(bowner (player opp {7}))"),
    ("their player 9 has possession", "(bowner (player opp {9}))"),
    ("our player 5 has it", "(bowner (player our {5}))"),
    ("the ball is in our half", "(bpos (half our))"),
    ("the ball is in their half", "(bpos (half opp))"),
    ("the ball is at ( 3 , 40 )", "(bpos (pt 3 40))"),
    ("the ball lies at ( -12.5 , 0 )", "(bpos (pt -12.5 0))"),
    ("the ball is in Zone1", '(bpos "Zone1")'),
    ("our player 4 is in Wing2", '(ppos-any (player our {4}) "Wing2")'),
    ("their player 6 is in our half", "(ppos-any (player opp {6}) (half our))"),
    *(
        (
            f"if our player {n} has the ball , he should {action}",
            f"((bowner (player our {{{n}}})) (do (player our {{{n}}}) ({action})))",
        )
        for n, action in [(8, "shoot"), (10, "hold"), (11, "shoot"), (1, "hold")]
    ),
]


@pytest.fixture(scope="module")
def coach(tmp_path_factory):
    pairs = tmp_path_factory.mktemp("coach") / "pairs.tsv"
    rows = [f'{text}\t"{mr.replace(chr(34), chr(34) * 2)}"\n' for text, mr in COACHING]
    pairs.write_text("".join(["text\tmr\n", *rows]))
    model, treeless = learn_model(read_domain(pairs, Path("clang"), None, print))
    assert not treeless
    analyser = Analyser()
    return lambda text: (model, analyser.parser.parse([split_tokens(text)])[0])


def test_the_example_of_the_paper(coach):
    model, parse = coach("our player 2 has the ball")
    assert model.read(parse).mr == "(bowner (player our {2}))"
    lines = [line.strip() for line in tree_lines(model, parse)]
    assert lines[0].endswith("-bowner")
    assert sum(line.endswith("-player") for line in lines) == 1
    assert {"PRP$-our our", "NN-player player", "CD-unum 2"} <= set(lines)
    assert {"VBZ-bowner has", "DT-null the", "NN-null ball"} <= set(lines)


def test_arguments_of_one_kind_get_distinct_types(coach):
    model, parse = coach("the ball is at ( 77 , -8.25 )")
    assert model.read(parse).mr == "(bpos (pt 77 -8.25))"
    labels = [line.partition("-")[2] for line in tree_lines(model, parse)]
    assert labels[labels.index("num1") + 1] == "num 77"
    assert labels[labels.index("num2") + 1] == "num - 8.25"


@pytest.mark.parametrize(
    ("text", "mr"),
    [
        ("the ball is in Left_corner9", '(bpos "Left_corner9")'),
        (
            "if our player 2 has the ball , he should shoot",
            "((bowner (player our {2})) (do (player our {2}) (shoot)))",
        ),
    ],
)
def test_new_names_are_copied_and_pronouns_resolved(coach, text, mr):
    model, parse = coach(text)
    assert model.read(parse).mr == mr


@pytest.mark.parametrize("search", ["right", "possible"])
def test_expected_counts_are_the_gradient(house_domain, search):
    _, language, lexicon, examples = house_domain
    names, concepts = vocabulary(language, lexicon, examples)
    inventory, random = ConceptTable(language, concepts), np.random.default_rng(0)
    [lesson] = prepare(inventory, names, examples[-3:-2]).lessons
    shapes = empty_tables(inventory, lesson.concept_rows.height, lesson.state_rows.height)
    tables = Tables(*(random.normal(0, 0.3, table.shape) for table in shapes))

    def chart(tables):
        return Chart(getattr(lesson, search), lesson.layout, tables)

    for name, counts in expected_counts(chart(tables), tables)._asdict().items():
        nudge = random.normal(0, 1e-6, counts.shape)
        nudged = tables._replace(**{name: getattr(tables, name) + nudge})
        change = np.log(chart(nudged).total / chart(tables).total)
        assert change == pytest.approx((counts * nudge).sum(), rel=1e-3)
