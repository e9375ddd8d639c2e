// The editor of the input. It sends each edit to the engine, and asks for the tokens in sight.

import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { EditorState, type Range, type Text } from "@codemirror/state";
import { Decoration, EditorView, placeholder, type ViewUpdate, WidgetType } from "@codemirror/view";
import { batch, effect, signal } from "@preact/signals";
import { countTokens } from "../compiler";
import type { Edit, Extent, Token } from "../engine/protocol";
import { follow } from "../follow";
import { explanation, inputRevision, pointed, selected, session, walked } from "../state";
import { afterUpdate, basics, Layer, within } from "./base";

const colours = new Layer();
const marks = new Layer(EditorView.outerDecorations);
const visible = signal<readonly Extent[]>([]);
let shown: Token[] = [];

export const inputView = new EditorView({
  extensions: [
    basics("Input"),
    // CodeMirror would otherwise turn CRLF into LF, and a grammar may well tell them apart.
    EditorState.lineSeparator.of("\n"),
    EditorView.lineWrapping,
    placeholder("Type some text to cut into tokens"),
    colours.extension,
    marks.extension,
    EditorView.updateListener.of(followUpdate),
    EditorView.domEventObservers({
      click: (event) => {
        selected.value = { offset: characterAt(event) };
      },
      mousemove: (event) => {
        const isOnToken = event.target instanceof Element && event.target.closest(".token");
        const offset = characterAt(event);
        point(isOnToken ? shown.find(({ from, to }) => from <= offset && offset < to) : undefined);
      },
      mouseleave: () => point(undefined),
    }),
  ],
});

export function inputText(): string {
  return inputView.state.doc.toString();
}

export function point(token: Token | undefined): void {
  if (token !== pointed.value?.text)
    pointed.value = token ? { text: token, rule: token.rule } : null;
}

/** A caret stands between characters, but a pointer is over one. */
function characterAt({ clientX: x, clientY: y }: MouseEvent): number {
  const caret = inputView.posAtCoords({ x, y }, false);
  const startsLine = inputView.state.doc.lineAt(caret).from === caret;
  return !startsLine && x < (inputView.coordsAtPos(caret)?.left ?? 0) ? caret - 1 : caret;
}

function followUpdate(update: ViewUpdate): void {
  const { head } = update.state.selection.main;
  batch(() => {
    if (update.docChanged) {
      sendEdits(update);
      inputRevision.value++;
      pointed.value = null;
      // The token of interest is the one being typed.
      selected.value = { offset: Math.max(head - 1, 0) };
    } else if (update.selectionSet && !update.transactions[0]?.isUserEvent("select.pointer")) {
      selected.value = { offset: head };
    }
    if (JSON.stringify(update.view.visibleRanges) !== JSON.stringify(visible.value)) {
      visible.value = update.view.visibleRanges;
    }
  });
}

function sendEdits({ changes, startState, state }: ViewUpdate): void {
  const engine = session.value?.engine;
  if (!engine) return;
  const edits: Edit[] = [];
  let splitsPair = false;
  changes.iterChanges((from, to, newFrom, newTo, inserted) => {
    // From the last to the first, so that none moves the next.
    edits.unshift({ from, to, insert: inserted.toString() });
    splitsPair ||= [from, to].some((offset) => isInPair(startState.doc, offset));
    splitsPair ||= [newFrom, newTo].some((offset) => isInPair(state.doc, offset));
  });
  countTokens(
    splitsPair ? engine.ask("setInput", { text: inputText() }) : engine.ask("edit", { edits }),
  );
}

/** Whether `offset` lies between two surrogates, where UTF-8 has no offset. */
function isInPair(doc: Text, offset: number): boolean {
  return offset > 0 && (doc.sliceString(offset - 1, offset + 1).codePointAt(0) ?? 0) > 0xffff;
}

function paint(tokens: Token[], classes: string[]): void {
  shown = tokens;
  const ranges: Range<Decoration>[] = [];
  const errors: Diagnostic[] = [];
  for (const token of tokens) {
    const { from, to, kind, diagnosis } = token;
    const colour = kind === null ? "error" : classes[kind];
    ranges.push(
      from < to
        ? Decoration.mark({ class: `token ${colour}` }).range(from, to)
        : Decoration.widget({ widget: new EmptyToken(token, colour), side: 1 }).range(from),
    );
    if (diagnosis !== null) errors.push({ from, to, severity: "error", message: diagnosis });
  }
  inputView.dispatch(setDiagnostics(inputView.state, errors), {
    effects: colours.set(Decoration.set(ranges, true)),
  });
}

/** Stands for a token of no length, such as one that opens a block. */
class EmptyToken extends WidgetType {
  readonly #token: Token;
  readonly #colour: string | undefined;

  constructor(token: Token, colour: string | undefined) {
    super();
    this.#token = token;
    this.#colour = colour;
  }

  override toDOM(): HTMLElement {
    return Object.assign(document.createElement("span"), {
      className: `empty-token ${this.#colour}`,
      onmousemove: (event: MouseEvent) => {
        event.stopPropagation();
        point(this.#token);
      },
      // The caret stays where it is, since it would select the token after this one.
      onmousedown: (event: MouseEvent) => event.preventDefault(),
      onclick: (event: MouseEvent) => {
        event.stopPropagation();
        selected.value = { token: this.#token.index };
      },
    });
  }
}

/** Stands for a marked text of no length. */
class Bar extends WidgetType {
  readonly #className: string;

  constructor(className: string) {
    super();
    this.#className = className;
  }

  override toDOM(): HTMLElement {
    return Object.assign(document.createElement("span"), { className: `${this.#className} bar` });
  }
}

function mark(extent: Extent | null | undefined, className: string): Range<Decoration>[] {
  if (!extent) return [];
  const { from, to } = within(inputView, extent);
  return from < to
    ? [Decoration.mark({ class: className }).range(from, to)]
    : [Decoration.widget({ widget: new Bar(className), side: 1 }).range(from)];
}

follow(
  () => {
    const [current, ranges] = [session.value, visible.value, inputRevision.value];
    if (!current) return null;
    return async () => {
      const parts = await Promise.all(ranges.map((at) => current.engine.ask("tokensBetween", at)));
      // A long token reaches into several ranges.
      const tokens = new Map(parts.flat().map((token) => [token.index, token]));
      return { tokens: [...tokens.values()], classes: current.colours };
    };
  },
  { show: ({ tokens, classes }) => paint(tokens, classes) },
);

effect(() => {
  const [chosen, under, read] = [explanation.value, pointed.value?.text, walked.value];
  afterUpdate(() => {
    const own = read ? mark(read, "walked-text") : mark(chosen, "selected-text");
    const ranges = [...own, ...mark(under, "pointed-text")];
    inputView.dispatch({ effects: marks.set(Decoration.set(ranges, true)) });
  });
});
