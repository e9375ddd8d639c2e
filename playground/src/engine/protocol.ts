// The requests that the crate in `engine` answers. Every offset counts UTF-16 units.

export interface Requests {
  compile: { ask: Source; reply: Report };
  import: { ask: { text: string }; reply: Imported };
  /** This and `edit` reply with the number of tokens. */
  setInput: { ask: { text: string }; reply: number };
  edit: { ask: { edits: Edit[] }; reply: number };
  tokensBetween: { ask: Extent; reply: Token[] };
  rows: { ask: { first: number; count: number }; reply: Row[] };
  why: { ask: { place: Place }; reply: Explanation };
  automata: { ask: { token: string | null }; reply: Automata };
  walk: { ask: { token: string | null; place: Place }; reply: Step[] };
  generate: { ask: Record<string, never>; reply: string };
}

export type Reply<T> = { Ok: T } | { Err: string };

export type Language = "spec" | "rust";

export interface Source {
  text: string;
  language: Language;
}

export interface Extent {
  from: number;
  to: number;
}

export interface Edit extends Extent {
  insert: string;
}

export interface Report {
  findings: Finding[];
  notes: string[];
  /** Missing if the grammar has an error. */
  outline: Outline | null;
}

export interface Finding extends Extent {
  isError: boolean;
  message: string;
  details: string[];
  help: string | null;
}

export interface Outline {
  kinds: Kind[];
  /** Where each rule's pattern stands. */
  rules: Extent[];
  /** The names whose rules can be shown alone. */
  tokens: string[];
}

export interface Kind {
  name: string;
  shape: "keyword" | "symbol" | "other";
}

export interface Imported {
  spec: string;
  notes: string[];
}

export interface Token extends Extent {
  index: number;
  /** Missing for an error, which has a diagnosis instead. */
  kind: number | null;
  rule: number | null;
  diagnosis: string | null;
}

export interface Row extends Token {
  /** The start of its text. */
  text: string;
}

export type Place = { token: number } | { offset: number };

export interface Explanation extends Extent {
  /** Missing in skipped text. */
  token: number | null;
  matches: Why[];
  ending: string[];
}

export interface Why {
  heading: string;
  /** The mode stack, outermost first. */
  modes: string[];
  contenders: Contender[];
  remarks: string[];
}

export interface Contender {
  rule: number;
  written: string;
  line: number;
  outcome: "won" | "lost" | "failed";
  story: string;
}

export type Stage = "nfa" | "dfa" | "min";

export interface Automata extends Record<Stage, Automaton> {
  /** Missing if there are too many steps to follow. */
  subset: Step[] | null;
  hopcroft: Step[] | null;
}

export interface Automaton {
  states: number;
  /** Missing if it is too large to draw. */
  dot: string | null;
  /** The header, and then a row for each state. Missing if it is too large even for that. */
  table: string[][] | null;
}

/** A sentence, and the states that are lit in each automaton. */
export interface Step extends Record<Stage, number[]> {
  text: string;
  /** The state of the subset DFA that the step leaves. */
  source: number | null;
  /** States of the subset DFA that form a new block from this step on. */
  block: number[];
  /** The text that the scan has read. */
  read: Extent | null;
}
