from semparse.language import ENGLISH, Classes


def word_classes() -> Classes:
    return ENGLISH.words


labels_by_word = ENGLISH.words.labels
