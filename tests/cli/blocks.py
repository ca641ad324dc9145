"""The fenced blocks of a Markdown page. `blocks.py PAGE LANGUAGE` prints the first in that language."""

import re
import sys
import textwrap
from pathlib import Path


def blocks(page, language):
    """Each block as its line number and its text."""
    text = Path(page).read_text(encoding="utf-8")
    for match in re.finditer(r"^ *```(\w*)\n(.*?)^ *```$", text, re.MULTILINE | re.DOTALL):
        if match[1] == language:
            yield text.count("\n", 0, match.start()) + 1, textwrap.dedent(match[2])


if __name__ == "__main__":
    print(next(blocks(*sys.argv[1:]))[1], end="")
