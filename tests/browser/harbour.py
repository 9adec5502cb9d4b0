"""A small corpus of our own: four years of a harbour town's news."""

YEARS = {
    2019: "Mara Okafor bought the lighthouse. She hired Tom Reed. He repaired the lamp. "
    "The council praised Mara Okafor. Tom Reed painted the tower. He did not repair the roof. "
    "Mara Okafor paid Tom Reed.",
    2020: "A storm damaged the lighthouse. The council closed the harbour. "
    "Mara Okafor sued the council. She hired Helen Park. Helen Park questioned the council. "
    "The mayor said that Tom Reed broke the lamp. Tom Reed repaired the lamp.",
    2021: "The council fined Mara Okafor. Helen Park advised Mara Okafor. "
    "Mara Okafor sued the council. The council closed the harbour. Tom Reed repaired the lamp. "
    "Mara Okafor paid Tom Reed. She plans to sell the lighthouse.",
    2022: "The council opened the harbour. Mara Okafor thanked Helen Park. She paid Tom Reed. "
    "Tom Reed and Helen Park bought the lighthouse. The council did not fine Tom Reed. "
    "He painted the tower.",
}
FLAGS = ("--name-fields", "{year}.txt", "--quiet")


def write(folder):
    folder.mkdir()
    for year, text in YEARS.items():
        (folder / f"{year}.txt").write_text(text)
