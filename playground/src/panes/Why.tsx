// Says why the selected token is that token.

import type { VNode } from "preact";
import { goToRule } from "../editors/grammar";
import type { Contender, Why } from "../engine/protocol";
import { follow } from "../follow";
import { explanation, inputRevision, pointed, selected, session } from "../state";
import { Message, Sentence } from "./parts";

/** In milliseconds. An explanation lexes the input from its start, so it waits for a pause. */
const TYPING_PAUSE = 150;

export function keepExplained(): void {
  let explainedRevision = -1;
  follow(
    () => {
      const [explainer, place, revision] = [
        session.value?.explainer,
        selected.value,
        inputRevision.value,
      ];
      if (!explainer) return null;
      return async () => {
        if (revision !== explainedRevision) {
          await new Promise((resolve) => setTimeout(resolve, TYPING_PAUSE));
          if (revision !== inputRevision.value) return null;
        }
        explainedRevision = revision;
        return explainer.ask("why", { place });
      };
    },
    {
      show: (answer) => {
        explanation.value = answer;
      },
    },
  );
}

export function WhyPanel(): VNode {
  const { matches = [], ending = [] } = explanation.value ?? {};
  if (matches.length === 0) {
    return <Message>Click a token, or move the caret to it, to see which rules competed.</Message>;
  }
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
    <div class="why" tabIndex={0}>
      {matches.map((why, index) => (
        <Match key={index} why={why} />
      ))}
      {ending.map((sentence) => (
        <p class="remark ending" key={sentence}>
          <Sentence text={sentence} />
        </p>
      ))}
    </div>
  );
}

function Match({ why }: { why: Why }): VNode {
  return (
    <article>
      <header>
        <h3>
          <Sentence text={why.heading} />
        </h3>
        <div class="modes">
          <span aria-hidden="true">Mode stack</span>
          <ol aria-label="Mode stack">
            {why.modes.map((mode, depth) => (
              <li key={depth}>{mode}</li>
            ))}
          </ol>
        </div>
      </header>
      <ul class="contenders">
        {why.contenders.map((contender, index) => (
          <ContenderItem key={index} contender={contender} />
        ))}
      </ul>
      {why.remarks.map((remark) => (
        <p class="remark" key={remark}>
          <Sentence text={remark} />
        </p>
      ))}
    </article>
  );
}

function ContenderItem({ contender }: { contender: Contender }): VNode {
  const { rule, written, line, outcome, story } = contender;
  return (
    <li
      onMouseEnter={() => {
        pointed.value = { text: null, rule };
      }}
      onMouseLeave={() => {
        pointed.value = null;
      }}
    >
      <span class={`badge ${outcome}`}>
        {{ won: "wins", lost: "loses", failed: "fails" }[outcome]}
      </span>
      <button type="button" class="plain rule" onClick={() => goToRule(rule)}>
        <code>{written}</code> <span class="hint">line {line}</span>
      </button>
      <span class="story">
        <Sentence text={story} />
      </span>
    </li>
  );
}
