"""Takes the picture of the HTML page that the docs show. `make screenshot` runs it."""

import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.browser import harbour
from tests.browser.chromium import chromium

WIDTH = 880


def main(picture):
    with TemporaryDirectory() as folder, chromium() as browser:
        harbour.write(Path(folder, "news"))
        command = [sys.executable, "-m", "semparse", "annotate", "news", *harbour.FLAGS]
        subprocess.run([*command, "-o", "news.html"], cwd=folder, check=True)
        page = browser.new_page(viewport={"width": WIDTH, "height": 1200}, device_scale_factor=1.25)
        page.goto(Path(folder, "news.html").as_uri())
        end = page.locator("#network").bounding_box()
        clip = {"x": 0, "y": 0, "width": WIDTH, "height": end["y"] + end["height"] + 16}
        page.screenshot(path=picture, clip=clip)


if __name__ == "__main__":
    main(sys.argv[1])
