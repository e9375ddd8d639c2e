// How the states of one automaton look at one step.

import { HUES } from "../compiler";
import type { Stage, Step } from "../engine/protocol";

export type Story = "subset" | "hopcroft" | "input";

export interface Lighting {
  lit: number[];
  /** The classes of a state. */
  state(state: number): string;
  /** The classes of an arrow, which comes from no state if it marks a start. */
  arrow(from: number | null, to: number): string;
}

/** `past` holds the steps up to the current one, and is empty if no story is told. */
export function lighting(stage: Stage, story: Story | null, past: Step[]): Lighting {
  const [step, before] = [past.at(-1), past.at(-2)];
  const lit = step?.[stage] ?? [];
  const isBuilt = stage === "dfa" && story === "subset";
  const found = new Set(past.flatMap(({ dfa }) => dfa));
  const drawn = new Set(past.map(({ source, dfa }) => `${source}>${dfa[0]}`));

  const blocks = stage === "dfa" ? past.filter(({ block }) => block.length > 0) : [];
  const hues = new Map(blocks.flatMap(({ block }, at) => block.map((state) => [state, at % HUES])));

  const goesOn = story === "input" && step?.read?.from === before?.read?.from;
  const sources = goesOn ? (before?.[stage] ?? []) : isBuilt ? [step?.source] : [];
  return {
    lit,
    state: (state) =>
      [
        lit.includes(state) && "lit",
        isBuilt && !found.has(state) && "unknown",
        hues.has(state) && `block hue-${hues.get(state)}`,
      ]
        .filter(Boolean)
        .join(" "),
    arrow: (from, to) => {
      if (from !== null && sources.includes(from) && lit.includes(to)) return "lit";
      return isBuilt && !drawn.has(`${from}>${to}`) ? "unknown" : "";
    },
  };
}
