// The two texts together.

import { Transaction } from "@codemirror/state";
import { replaceText } from "./base";
import { grammarView } from "./grammar";
import { inputText, inputView } from "./input";

export interface Work {
  grammar: string;
  input: string;
}

export function currentWork(): Work {
  return { grammar: grammarView.state.doc.toString(), input: inputText() };
}

/** Undo brings back what each editor held. */
export function openWork({ grammar, input }: Work): void {
  replaceText(grammarView, grammar);
  replaceText(inputView, input);
}

/** As `openWork`, with nothing to undo. */
export function startWith({ grammar, input }: Work): void {
  const annotations = Transaction.addToHistory.of(false);
  grammarView.dispatch({ changes: { from: 0, insert: grammar }, annotations });
  inputView.dispatch({ changes: { from: 0, insert: input }, annotations });
}

/** Throws unless `json` holds a `Work`. */
export function parseWork(json: string): Work {
  const { grammar, input } = JSON.parse(json);
  if (typeof grammar !== "string" || typeof input !== "string") throw new Error("not two texts");
  return { grammar, input };
}
