"""How quick a long page is in Chromium: `python -m benchmarks.page PAGE.html`.

The page's sentences are repeated up to 50,000. Each figure is processor time of the browser's main
thread. It needs the extra `browser`.
"""

import sys
from collections.abc import Callable
from itertools import cycle, islice
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.browser.chromium import chromium

SENTENCES = 50_000
SETTLED = """async () => {
  do await new Promise(requestAnimationFrame);
  while (document.querySelector('[aria-busy="true"]'));
}"""


def lengthened(page: bytes) -> bytes:
    """The same page with its sentences repeated."""
    lines = page.splitlines(keepends=True)
    own = [at for at, line in enumerate(lines) if line.startswith(b"<noscript data-")]
    first, end = own[0], own[-1] + 1
    return b"".join([*lines[:first], *islice(cycle(lines[first:end]), SENTENCES), *lines[end:]])


def main(source: str) -> None:
    """Print the time of each action."""
    with TemporaryDirectory() as folder, chromium() as browser:
        file = Path(folder, "long.html")
        size = file.write_bytes(lengthened(Path(source).read_bytes()))
        print(f"{SENTENCES:,} sentences, {size / 1e6:.0f} MB")
        page = browser.new_page()
        page.set_default_timeout(0)
        page.add_init_script("delete window.requestIdleCallback")  # so that no work is hidden
        tools = page.context.new_cdp_session(page)
        tools.send("Performance.enable", {"timeDomain": "threadTicks"})

        def spent() -> float:
            metrics = tools.send("Performance.getMetrics")["metrics"]
            return float(next(m["value"] for m in metrics if m["name"] == "TaskDuration"))

        def click(selector: str) -> Callable[[], object]:
            return lambda: page.evaluate("(s) => document.querySelector(s).click()", selector)

        actions: dict[str, Callable[[], object]] = {
            "load, and draw the overview": lambda: page.goto(file.as_uri()),
            "switch factuality": click("[value=any]"),
            "follow a number": click("#actors .count"),
            "turn to the next 25 sentences": click("#next"),
            "first filter": lambda: page.fill("#filter", "said"),
            "change the filter": lambda: page.fill("#filter", "the"),
        }
        before = 0.0
        for name, action in actions.items():
            action()
            page.evaluate(SETTLED)
            after = spent()
            print(f"{name}\t{after - before:.2f} s", flush=True)
            before = after


if __name__ == "__main__":
    main(sys.argv[1])
