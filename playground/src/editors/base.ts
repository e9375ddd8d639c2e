// What the editors have in common.

import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { lintKeymap } from "@codemirror/lint";
import { type Extension, StateEffect, StateField } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from "@codemirror/view";
import type { Extent } from "../engine/protocol";

/** Tab is left alone, so that it moves on to the next control. */
export function basics(label: string): Extension {
  return [
    lineNumbers(),
    highlightSpecialChars(),
    history(),
    keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap]),
    EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
  ];
}

/** Replaces the whole text, in one step that can be undone. */
export function replaceText(view: EditorView, text: string): void {
  view.dispatch({
    changes: { from: 0, to: view.state.doc.length, insert: text },
    selection: { anchor: 0 },
    annotations: isolateHistory.of("full"),
  });
  view.scrollDOM.scrollTo(0, 0);
}

/** Scrolls the editor to `offset` if that is out of sight. Unlike CodeMirror, it leaves the page. */
export function reveal(view: EditorView, offset: number): void {
  const line = view.lineBlockAt(Math.min(offset, view.state.doc.length));
  // Of a line that wraps, the row with `offset` may not be drawn yet, so its place is estimated.
  const share = Math.min((offset - line.from) / Math.max(line.length, 1), 1);
  const top = line.top + share * (line.height - view.defaultLineHeight);
  const { scrollTop, clientHeight } = view.scrollDOM;
  if (top < scrollTop || top + view.defaultLineHeight > scrollTop + clientHeight) {
    view.scrollDOM.scrollTop = top - clientHeight / 2;
  }
}

/** Decorations that are set from outside, and move with the text until they are set again. */
export class Layer {
  readonly #set = StateEffect.define<DecorationSet>();
  readonly extension: StateField<DecorationSet>;

  constructor(facet: typeof EditorView.decorations = EditorView.decorations) {
    this.extension = StateField.define({
      create: () => Decoration.none,
      update: (old, { effects, changes }) =>
        effects.find((effect) => effect.is(this.#set))?.value ?? old.map(changes),
      provide: (field) => facet.from(field),
    });
  }

  set(decorations: DecorationSet): StateEffect<DecorationSet> {
    return this.#set.of(decorations);
  }
}

export function within(view: EditorView, { from, to }: Extent): Extent {
  const { length } = view.state.doc;
  return { from: Math.min(from, length), to: Math.min(to, length) };
}

/** Runs `work` once the editor has finished any update, during which it refuses another. */
export function afterUpdate(work: () => void): void {
  queueMicrotask(work);
}
