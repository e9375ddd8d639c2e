"""Answers with the tokens of `tokenize`, as src/compare/reference/program.rs describes."""
import ast
import io
import itertools
import keyword
import re
import sys
import tokenize
import warnings
from collections.abc import Iterable, Iterator

Token = tuple[str, int, int]

KINDS = {
    "NAME": "Name", "NUMBER": "Number", "STRING": "String", "COMMENT": "Comment",
    "NEWLINE": "Newline", "INDENT": "Indent", "DEDENT": "Dedent",
    "FSTRING_START": "FStringStart", "FSTRING_MIDDLE": "FStringText", "FSTRING_END": "FStringEnd",
    "DOT": "Dot", "COMMA": "Comma", "COLON": "Colon", "SEMI": "Semicolon",
    "LPAR": "Open", "LSQB": "Open", "LBRACE": "Open",
    "RPAR": "Close", "RSQB": "Close", "RBRACE": "Close",
}
BACKSLASH = re.compile(rb"(?<=[ \t])\\\r?\n(?!([ \t\f]|\\\r?\n)*[#\r\n])")


def tokens(text: str, mark: int) -> Iterator[Token]:
    """Offsets count bytes, from `mark`."""
    lines = io.StringIO(text, newline="\n").readlines() + ["", ""]
    starts = list(itertools.accumulate((len(line.encode()) for line in lines), initial=mark))
    last_end, has_text = mark, False
    for token in tokenize.generate_tokens(io.StringIO(text, newline="\n").readline):
        name = tokenize.tok_name[token.exact_type]
        # The spans of an f-string's text leave out every second brace, so take all up to the next token.
        if name == "FSTRING_MIDDLE":
            has_text = True
            continue
        start, end = (
            starts[row - 1] + len(lines[row - 1][:column].encode())
            for row, column in (token.start, token.end)
        )
        if has_text and last_end < start:
            yield "FStringText", last_end, start
        last_end, has_text = end, False
        if name == "NAME" and keyword.iskeyword(token.string):
            yield "Keyword", start, end
        elif name not in ("NL", "ENDMARKER"):
            yield KINDS.get(name, "Operator"), end if name == "INDENT" else start, end


def with_backslashes(source: bytes, found: Iterable[Token]) -> Iterator[Token]:
    """Adds each backslash that ends a statement's indentation, and moves the layout there."""
    last_end, starts_statement = 0, True
    for kind, start, end in found:
        may_follow = starts_statement and kind != "Comment"
        backslash = BACKSLASH.search(source, last_end, start) if may_follow else None
        if kind in ("Indent", "Dedent"):
            at = backslash.start() if backslash else start
            yield kind, at, at
            continue
        if backslash:
            yield "Backslash", *backslash.span()
        yield kind, start, end
        last_end = end
        if kind != "Comment":
            starts_statement = kind == "Newline"


def answer(whole: str) -> str:
    text = whole.removeprefix("\ufeff")
    try:
        ast.parse(text)
        found = list(with_backslashes(whole.encode(), tokens(text, 0 if text == whole else 3)))
    except (SyntaxError, ValueError, RecursionError, tokenize.TokenError) as error:
        return f"refused {str(error)!a}"
    return "tokens " + " ".join(f"{kind} {start} {end}" for kind, start, end in found)


if sys.version_info[:2] not in ((3, 12), (3, 13)):
    sys.exit("this needs Python 3.12 or 3.13; name one in the variable PYTHON")
warnings.simplefilter("ignore")
while length := sys.stdin.buffer.readline():
    print(answer(sys.stdin.buffer.read(int(length)).decode()), flush=True)
