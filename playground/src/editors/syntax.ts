// Colours for the text of a grammar. They are only a help in reading: lexgen itself parses it.

import {
  HighlightStyle,
  StreamLanguage,
  type StringStream,
  syntaxHighlighting,
} from "@codemirror/language";
import { rust } from "@codemirror/legacy-modes/mode/rust";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";
import type { Language } from "../engine/protocol";

interface SpecState {
  /** Inside a regex, which may span lines. */
  inRegex: boolean;
}

const spec = StreamLanguage.define<SpecState>({
  startState: () => ({ inRegex: false }),
  token: specToken,
  languageData: { commentTokens: { line: "#" } },
});

function specToken(stream: StringStream, state: SpecState): string | null {
  if (!state.inRegex && stream.match(/^(#|\/\/).*/)) return "comment";
  if (state.inRegex || stream.eat("/")) {
    const maySpanLines = state.inRegex || Boolean(stream.match("(?x", false));
    stream.match(/^(\\.?|\[(\\.|[^\]\\])*\]|[^/\\])*/);
    state.inRegex = !stream.eat("/") && maySpanLines;
    return "regexp";
  }
  if (stream.match(/^b?(r(#*)".*?"\2|"(\\.|[^"\\])*"?)/)) return "string";
  if (stream.match(/^[A-Z]\w*/)) return "typeName";
  if (stream.match(/^[a-z_]\w*/)) return stream.match(/^\s*[=.(]/, false) ? null : "keyword";
  stream.next();
  return null;
}

const style = syntaxHighlighting(
  HighlightStyle.define([
    { tag: tags.comment, color: "var(--muted)" },
    { tag: tags.keyword, color: "var(--keyword)" },
    { tag: tags.string, color: "var(--hue-2)" },
    { tag: [tags.regexp, tags.number], color: "var(--hue-1)" },
    { tag: tags.meta, color: "var(--hue-0)" },
    { tag: tags.typeName, fontWeight: "600" },
  ]),
);

export const syntax: Record<Language, Extension> = {
  spec: [spec, style],
  rust: [StreamLanguage.define(rust), style],
};
