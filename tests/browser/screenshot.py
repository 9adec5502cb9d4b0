"""Takes the picture of the HTML page that the docs show. `make screenshot` runs it."""

import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.browser.chromium import chromium

TEXT = "Mara sold the lighthouse to her nephew. The council says that he must replace the lamp."
WIDTH = 880


def main(picture):
    with TemporaryDirectory() as folder, chromium() as browser:
        Path(folder, "news.txt").write_text(TEXT)
        flags = ["--frames", "framenet,propbank,verbnet", "--quiet", "-o", "news.html"]
        command = [sys.executable, "-m", "semparse", "annotate", "news.txt", *flags]
        subprocess.run(command, cwd=folder, check=True)
        page = browser.new_page(viewport={"width": WIDTH, "height": 600}, device_scale_factor=1.25)
        page.goto(Path(folder, "news.html").as_uri())
        page.get_by_text("Parse", exact=True).first.click()
        page.get_by_text("Meaning", exact=True).last.click()
        page.evaluate("scrollTo(0, 0)")
        end = page.locator("#shown").bounding_box()
        clip = {"x": 0, "y": 0, "width": WIDTH, "height": end["y"] + end["height"]}
        page.screenshot(path=picture, full_page=True, clip=clip)


if __name__ == "__main__":
    main(sys.argv[1])
