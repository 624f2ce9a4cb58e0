"""Prints what Python's tokenize makes of each file below a folder, by default the standard library.

A record is the path, a line of kind, start and end (in bytes) for each token, and a blank line.
A file that is not UTF-8, or in which tokenize finds an error, has no tokens.
"""

import io
import itertools
import sys
import sysconfig
import tokenize
from pathlib import Path


def tokens_of(data: bytes) -> list[str]:
    mark = 3 if data.startswith(b"\xef\xbb\xbf") else 0
    lines = [line.decode() for line in io.BytesIO(data[mark:])]
    starts = list(itertools.accumulate((len(line.encode()) for line in lines), initial=mark))

    def offset(row: int, column: int) -> int:
        if row > len(lines):
            return len(data)
        return starts[row - 1] + len(lines[row - 1][:column].encode())

    tokens = list(tokenize.generate_tokens(iter(lines).__next__))
    if any(token.type == tokenize.ERRORTOKEN for token in tokens):
        return []
    return [f"{tokenize.tok_name[t.type]} {offset(*t.start)} {offset(*t.end)}" for t in tokens]


def main() -> None:
    if sys.version_info[:2] != (3, 11):
        sys.exit(f"this is Python {sys.version.split()[0]}: name a Python 3.11 with --python")
    folder = Path(sys.argv[1] if len(sys.argv) > 1 else sysconfig.get_path("stdlib"))
    for path in sorted(folder.rglob("*.py")):
        if "site-packages" in path.relative_to(folder).parts:
            continue
        try:
            tokens = tokens_of(path.read_bytes())
        except (UnicodeDecodeError, SyntaxError, tokenize.TokenError):
            tokens = []
        sys.stdout.buffer.write("\n".join([str(path), *tokens, "\n"]).encode())


main()
