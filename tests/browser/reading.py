"""What a reader of the page sees."""


def shown(page, selector=".sentence"):
    """The text of the visible elements, once the cards are unpacked."""
    page.locator('[aria-busy="true"]').wait_for(state="detached")
    return page.locator(f"{selector}:visible").all_text_contents()
