// Small parts that several panes use.

import type { EditorView } from "@codemirror/view";
import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { complain, isStale, notice } from "../state";

export function Editor({ view }: { view: EditorView }): VNode {
  const host = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => host.current?.replaceChildren(view.dom), [view]);
  return <div class="editor" ref={host} />;
}

export function StaleBadge(): VNode | null {
  return isStale.value ? (
    <span class="badge warning" title="These come from the last grammar that had no errors">
      stale
    </span>
  ) : null;
}

export function Message({ children }: { children: ComponentChildren }): VNode {
  return <div class="message">{children}</div>;
}

/** A sentence of lexgen's, in which backticks stand around code. */
export function Sentence({ text }: { text: string }): VNode {
  // A quoted piece of the input may hold backticks of its own.
  const parts = text.split(/("(?:\\.|[^"\\])*"|`[^`]+`)/);
  const code = (part: string): VNode => <code>{part[0] === "`" ? part.slice(1, -1) : part}</code>;
  return <>{parts.map((part, index) => (index % 2 === 1 ? code(part) : part))}</>;
}

export function count(number: number, noun: string): string {
  return `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
}

export async function copy(text: string, what: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(text);
    notice.value = { text: `${what} is on the clipboard.`, isError: false };
  } catch {
    complain("The browser does not let the page copy. Select the text, and copy it yourself.");
  }
}
