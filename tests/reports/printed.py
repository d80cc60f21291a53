"""A PDF as a reader gets it, through poppler and pypdf."""

import io
import re
import subprocess
from functools import cached_property
from html import unescape
from typing import NamedTuple

from pypdf import PdfReader

from reports.pdf.document import MARGIN
from tests.tools import tool


class Word(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float
    text: str


class Printed:
    def __init__(self, content):
        self.content, self.reader = content, PdfReader(io.BytesIO(content))
        self.width, self.height = map(float, self.reader.pages[0].mediabox[2:])

    def _extracted(self, option):
        command = [tool("pdftotext"), option, "-", "-"]
        done = subprocess.run(command, input=self.content, capture_output=True)
        # Poppler writes an emoji in the title as surrogates.
        return done.stdout.decode(errors="surrogatepass")

    @cached_property
    def pages(self):
        return [" ".join(page.split()) for page in self._extracted("-raw").split("\f")[:-1]]

    @cached_property
    def text(self):
        return " ".join(self.pages)

    @cached_property
    def words(self):
        """Of each page."""
        word = re.compile(r'<word xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)</word>')
        return [
            [Word(*map(float, found[:4]), unescape(found[4])) for found in word.findall(page)]
            for page in self._extracted("-bbox").split("<page ")[1:]
        ]

    def outside_the_margins(self):
        def inside(word):
            running = word.bottom < MARGIN - 3 or word.top > self.height - MARGIN + 10
            within = word.top > MARGIN - 1 and word.bottom < self.height - MARGIN + 1
            across = word.left > MARGIN - 1 and word.right < self.width - MARGIN + 1
            return across and (within or (running and 30 < word.top < self.height - 30))

        return [(n, w) for n, page in enumerate(self.words, 1) for w in page if not inside(w)]

    def bookmarks(self, outline=None):
        """Each title with its page, counted from 0, and its height from the top."""
        for each in self.reader.outline if outline is None else outline:
            if isinstance(each, list):
                yield from self.bookmarks(each)
            else:
                page = self.reader.get_destination_page_number(each)
                yield each.title, page, self.height - float(each.top or 0)

    def links(self, page):
        """The words under each link of a page, and the page and height that it leads to."""
        numbers = {p.indirect_reference.idnum: n for n, p in enumerate(self.reader.pages)}
        for mark in self.reader.pages[page].annotations or ():
            left, low, right, high = map(float, mark.get_object()["/Rect"])
            under = [
                w.text
                for w in self.words[page]
                if left - 1 < (w.left + w.right) / 2 < right + 1
                and low < self.height - (w.top + w.bottom) / 2 < high
            ]
            target = mark.get_object()["/Dest"]
            yield " ".join(under), numbers[target[0].idnum], self.height - float(target[3])

    def below(self, page, top, depth=30):
        return " ".join(w.text for w in self.words[page] if top - 3 < w.top < top + depth)
