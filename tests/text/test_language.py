from shutil import copytree, ignore_patterns

from semparse.language import ENGLISH, Language
from semparse.text.lemmas import lemmas_of
from semparse.text.segments import segments


def test_each_language_is_read_by_its_own_tables(tmp_path):
    data = copytree(ENGLISH.data, tmp_path / "xx", ignore=ignore_patterns("*.model"))
    (data / "abbreviations.tsv").write_text("sra\tleading\n")
    (data / "fused-words.tsv").write_text("de\tl\n")
    (data / "word-parts.tsv").write_text("")
    (data / "lemmas.tsv").write_text("format\t1\nending\tNNS\tces\tz\n")
    other = Language(ENGLISH.grammar, data)

    def forms(language):
        return [s.words.forms for s in segments("Vi a Sra. Ruiz del bar's", "", True, language)]

    assert forms(ENGLISH)[-1][-4:] == ["Ruiz", "del", "bar", "'s"]
    assert forms(other) == [["Vi", "a", "Sra.", "Ruiz", "de", "l", "bar's"]]
    assert lemmas_of(["voces"], ["NNS"], other) == ["voz"]
    assert lemmas_of(["voces"], ["NNS"]) != ["voz"]
