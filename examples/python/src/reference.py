"""Prints what `tokenize` makes of each file in the standard library, for main.rs to read.

A file is the line `skip PATH: REASON`, or `file PATH`, the length of its UTF-8 text, that text,
and a line of `KIND START END` triples with byte offsets.
"""
import ast
import io
import itertools
import sys
import sysconfig
import tokenize
import warnings
from pathlib import Path


def triples(text):
    lines = io.StringIO(text, newline="\n").readlines() + ["", ""]
    starts = [0, *itertools.accumulate(len(line.encode()) for line in lines)]
    for token in tokenize.generate_tokens(io.StringIO(text, newline="\n").readline):
        yield tokenize.tok_name[token.type]
        for row, column in (token.start, token.end):
            yield str(starts[row - 1] + len(lines[row - 1][:column].encode()))


def describe(path):
    try:
        source = path.read_bytes()
        ast.parse(source)
        text = source.decode(tokenize.detect_encoding(io.BytesIO(source).readline)[0])
        tokens = list(triples(text))
    except (SyntaxError, ValueError, tokenize.TokenError) as error:
        return f"skip {path}: not valid Python: {' '.join(str(error).split())}\n"
    if "ERRORTOKEN" in tokens:
        return f"skip {path}: valid, but tokenize itself gives an ERRORTOKEN\n"
    return f"file {path}\n{len(text.encode())}\n{text}{' '.join(tokens)}\n"


if sys.version_info >= (3, 12):
    sys.exit("this needs Python 3.11 or older, whose tokenize keeps an f-string whole; set PYTHON")
warnings.simplefilter("ignore")
for path in sorted(Path(sysconfig.get_path("stdlib")).rglob("*.py")):
    if not {"site-packages", "dist-packages"} & set(path.parts):
        sys.stdout.buffer.write(describe(path).encode())
