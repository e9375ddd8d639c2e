// Answers with the tokens that acorn's parser reads, as src/compare/reference/program.rs describes.
// The argument is acorn's folder.
const acorn = require(process.argv[2]);

/** @typedef {{kind: string, start: number, end: number}} Token */

/** @type {Record<string, string>} */
const KINDS = {
  name: "Name", privateId: "PrivateName", num: "Number", string: "String", regexp: "Regex",
  "++/--": "Step", ".": "Dot", "?.": "Dot", ",": "Comma", ":": "Colon", ";": "Semicolon",
  "(": "OpenParen", "[": "OpenBracket", "{": "OpenBrace",
  ")": "CloseParen", "]": "CloseBracket", "}": "CloseBrace",
};
const VALUE_KEYWORDS = new Set(["false", "null", "super", "this", "true"]);
const KEYWORDS = new Set([...Object.keys(acorn.keywordTypes), "await", "enum", "yield"]);

/** @param {string} text @param {"module" | "script"} sourceType @returns {Token[]} */
function tokens(text, sourceType) {
  const read = [], comments = [], found = [];
  acorn.parse(text, {
    ecmaVersion: 2025, sourceType, allowReturnOutsideFunction: true, onToken: read, onComment: comments,
  });
  for (let index = 0; read[index].type.label !== "eof"; index++) {
    const { type, start, end } = read[index], spelling = text.slice(start, end);
    if (type.label === "template" || type.label === "invalidTemplate") {
      // acorn has the delimiters of a template's part as tokens of their own.
      const opener = found.pop(), closer = read[++index];
      const names = text[opener.start] === "`" ? ["Template", "TemplateHead"] : ["TemplateTail", "TemplateMiddle"];
      found.push({ kind: names[closer.type.label === "`" ? 0 : 1], start: opener.start, end: closer.end });
    } else if (type.keyword || type.label === "name") {
      // The parser also makes a name of the keyword in `{ default: 1 }`, which no lexer would.
      const isKeyword = KEYWORDS.has(spelling) && found.at(-1)?.kind !== "Dot";
      found.push({ kind: !isKeyword ? "Name" : VALUE_KEYWORDS.has(spelling) ? "ValueKeyword" : "Keyword", start, end });
    } else {
      found.push({ kind: KINDS[type.label] ?? (spelling[0] === "/" ? "Divide" : "Operator"), start, end });
    }
  }
  const rest = comments.map(({ start, end }) => ({ kind: "Comment", start, end }));
  return found.concat(rest).sort((left, right) => left.start - right.start);
}

/** @param {string} whole @returns {string} */
function answer(whole) {
  // Node.js takes off a byte-order mark, so that a `#!` may follow it.
  const text = whole.replace(/^\uFEFF/, "");
  let found;
  for (const sourceType of ["module", "script"]) {
    try {
      found ??= tokens(text, sourceType);
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      if (sourceType === "script") return `refused ${JSON.stringify(error.message)}`;
    }
  }
  // acorn counts in UTF-16.
  let units = 0, bytes = text === whole ? 0 : 3;
  /** @param {number} at @returns {number} */
  const offset = (at) => {
    bytes += Buffer.byteLength(text.slice(units, at));
    units = at;
    return bytes;
  };
  return `tokens ${found.map(({ kind, start, end }) => `${kind} ${offset(start)} ${offset(end)}`).join(" ")}`;
}

let input = Buffer.alloc(0);
process.stdin.on("data", (chunk) => {
  input = Buffer.concat([input, chunk]);
  const start = input.indexOf("\n") + 1, end = start + Number(input.toString("utf8", 0, start));
  if (start > 0 && input.length >= end) {
    console.log(answer(input.toString("utf8", start, end)));
    input = input.subarray(end);
  }
});
