"""Text from bytes, in the encodings that people's programs save."""

import codecs
import re

# UTF-32's marks begin with UTF-16's, so they come first.
MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
UNREADABLE = "\ufffd"


def decoded(content: bytes) -> str:
    """Unicode, or else Western Windows text. Letters of any other code page become UNREADABLE."""
    marked = next((name for mark, name in MARKS.items() if content.startswith(mark)), "")
    if not marked and b"\0" in content[:200]:
        marked = "utf-16-le" if content[1::2].count(0) > content[::2].count(0) else "utf-16-be"
    text = content.decode(marked or "utf-8", "replace")
    # Other scripts give runs of such bytes, and text that is partly UTF-8 is no code page at all.
    foreign = re.search(rb"[\x80-\xff]{3}|[\x81\x8d\x8f\x90\x9d]|[\xc2-\xdf][\x80-\xaf]", content)
    return text if marked or foreign or UNREADABLE not in text else content.decode("cp1252")
