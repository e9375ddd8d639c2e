// What the parts of the page share.

import { computed, signal } from "@preact/signals";
import { Cancelled } from "./engine/channel";
import type { Engine } from "./engine/engine";
import type { Explainer } from "./engine/explainer";
import type { Explanation, Extent, Language, Outline, Place, Report } from "./engine/protocol";

/** The last grammar that had no errors. */
export interface Session {
  /** Follows each edit of the input. */
  engine: Engine;
  explainer: Explainer;
  outline: Outline;
  /** For each kind, the class that colours it. */
  colours: string[];
}

/** Something to mark in both editors. */
export interface Mark {
  text: Extent | null;
  rule: number | null;
}

export const grammarText = signal("");
export const language = computed<Language>(() =>
  /^\s*#\[.*\b(Lex|Logos)\b|^\s*(#\[.*\]\s*)?(pub(\(\w+\))?\s+)?enum\s+\w/m.test(grammarText.value)
    ? "rust"
    : "spec",
);
/** On the grammar as it was when it last finished compiling. */
export const report = signal<Report | null>(null);
export const isCompiling = signal(true);
export const session = signal<Session | null>(null);
export const isStale = computed(() => session.value !== null && report.value?.outline === null);

/** Counts the changes to the input. */
export const inputRevision = signal(0);
export const tokenCount = signal(0);

export const selected = signal<Place>({ token: 0 });
export const explanation = signal<Explanation | null>(null);
/** What the pointer is over. */
export const pointed = signal<Mark | null>(null);
/** The text that a walk along the input has read. */
export const walked = signal<Extent | null>(null);

/** A message at the top of the page. */
export const notice = signal<{ text: string; isError: boolean } | null>(null);

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function complain(error: unknown): void {
  if (!(error instanceof Cancelled)) notice.value = { text: messageOf(error), isError: true };
}
