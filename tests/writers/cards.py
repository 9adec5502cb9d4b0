"""Reads the cards out of a page, as its script does."""

import re
import zlib
from base64 import b64decode


def cards_in(page):
    dictionary = b64decode(re.search(r'data-dictionary="([^"]*)"', page)[1])
    return [
        zlib.decompressobj(-zlib.MAX_WBITS, dictionary).decompress(b64decode(packed)).decode()
        for packed in re.findall(r'data-card="([^"]*)"', page)
    ]
