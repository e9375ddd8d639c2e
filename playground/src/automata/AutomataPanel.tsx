// The three automata, for one rule or for all, and the stories that light their states.

import { batch, computed, signal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { reveal } from "../editors/base";
import { inputView } from "../editors/input";
import type { Automaton, Stage } from "../engine/protocol";
import { useAnswer } from "../follow";
import { count, Message } from "../panes/parts";
import { explanation, inputRevision, selected, session, walked } from "../state";
import { type Lighting, lighting, type Story } from "./lighting";
import { Picture } from "./Picture";
import { StateTable } from "./StateTable";
import { Stepper } from "./Stepper";

const TITLES: Record<Stage, string> = { nfa: "ε-NFA", dfa: "Subset DFA", min: "Minimal DFA" };
/** The automata that each story is about. */
const STAGES: Record<Story, Stage[]> = {
  subset: ["nfa", "dfa"],
  hopcroft: ["dfa", "min"],
  input: ["min"],
};
/** In milliseconds. */
const TYPING_PAUSE = 100;

// These outlive the panel, so that it opens as it was left.
const stages = signal<Stage[]>(["min"]);
const showsTables = signal(false);
const story = signal<Story | null>(null);
const position = signal(0);
const chosenToken = signal<string | null>(null);
/** The token whose rules are shown alone, if the grammar still has it. */
const token = computed(
  () => session.value?.outline.tokens.find((name) => name === chosenToken.value) ?? null,
);

export function AutomataPanel(): VNode {
  const { value: automata, error } = useAnswer(() => {
    const [explainer, wanted] = [session.value?.explainer, { token: token.value }];
    return explainer ? () => explainer.ask("automata", wanted) : null;
  }).value;
  const walk = useAnswer(() => {
    if (story.value !== "input") return null;
    const [explainer, place] = [session.value?.explainer, selected.value, inputRevision.value];
    const wanted = { token: token.value, place };
    position.value = 0;
    return explainer ? () => explainer.ask("walk", wanted) : null;
  }, TYPING_PAUSE).value.value;

  const steps = story.value === "input" ? walk : story.value ? automata?.[story.value] : undefined;
  const past = steps?.slice(0, position.value + 1) ?? [];
  const read = past.at(-1)?.read ?? null;
  useEffect(() => {
    walked.value = read;
    if (read) reveal(inputView, read.to);
    return () => {
      walked.value = null;
    };
  }, [read]);

  return (
    <>
      <Toolbar />
      {steps === null && (
        <p class="stepper">There are too many steps to follow. Choose one rule.</p>
      )}
      {steps?.length === 0 && <p class="stepper">There is no input to step along.</p>}
      {steps && steps.length > 0 && <Stepper steps={steps} position={position} />}
      {error !== undefined && <pre class="refusal">{error}</pre>}
      <div class="automata">
        {automata &&
          stages.value.map((stage) => (
            <Figure
              key={stage}
              stage={stage}
              automaton={automata[stage]}
              lighting={lighting(stage, steps ? story.value : null, past)}
            />
          ))}
      </div>
    </>
  );
}

function chooseToken(name: string | null): void {
  chosenToken.value = name;
  position.value = 0;
}

function Toolbar(): VNode {
  const toggle = (text: string, isPressed: boolean, press: () => void): VNode => (
    <button type="button" key={text} aria-pressed={isPressed} onClick={press}>
      {text}
    </button>
  );
  const stageToggle = (stage: Stage): VNode =>
    toggle(TITLES[stage], stages.value.includes(stage), () => {
      stages.value = [stage];
    });
  const formToggle = (text: string, isTable: boolean): VNode =>
    toggle(text, showsTables.value === isTable, () => {
      showsTables.value = isTable;
    });
  const tell = (chosen: Story | null): void =>
    batch(() => {
      story.value = chosen;
      position.value = 0;
      stages.value = chosen ? STAGES[chosen] : stages.value.slice(-1);
    });
  return (
    <div class="toolbar">
      <div class="joined">{(["nfa", "dfa", "min"] as const).map(stageToggle)}</div>
      <div class="joined">{[formToggle("Picture", false), formToggle("Table", true)]}</div>
      <label>
        Rules
        <select
          value={token.value ?? ""}
          onChange={({ currentTarget }) => chooseToken(currentTarget.value || null)}
        >
          <option value="">all</option>
          {session.value?.outline.tokens.map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
      </label>
      <label>
        Step through
        <select
          value={story.value ?? ""}
          onChange={({ currentTarget }) => tell((currentTarget.value || null) as Story | null)}
        >
          <option value="">nothing</option>
          <option value="subset">the subset construction</option>
          <option value="hopcroft">Hopcroft's algorithm</option>
          <option value="input">the input</option>
        </select>
      </label>
    </div>
  );
}

interface FigureProps {
  stage: Stage;
  automaton: Automaton;
  lighting: Lighting;
}

function Figure({ stage, automaton: { states, dot, table }, lighting }: FigureProps): VNode {
  const label = `${TITLES[stage]}, ${count(states, "state")}`;
  const shown = showsTables.value
    ? table && <StateTable table={table} label={label} lighting={lighting} />
    : dot && <Picture dot={dot} stage={stage} label={label} lighting={lighting} />;
  return (
    <figure class={stage}>
      <figcaption>{label}</figcaption>
      {states === 0 ? (
        <Message>These rules read no text through an automaton.</Message>
      ) : (
        shown || <TooLarge hasTable={table !== null} />
      )}
    </figure>
  );
}

function TooLarge({ hasTable }: { hasTable: boolean }): VNode {
  const { tokens = [] } = session.value?.outline ?? {};
  // The selected token's own rule is the likeliest to be wanted.
  const written = explanation.value?.matches.at(-1)?.contenders[0]?.written ?? "";
  const offered = tokens.find((name) => written.startsWith(`${name} `)) ?? tokens[0];
  return (
    <Message>
      <p>This automaton is too large to {showsTables.value ? "list" : "draw"}.</p>
      <div class="actions">
        {token.value === null && offered !== undefined && tokens.length > 1 && (
          <button type="button" class="primary" onClick={() => chooseToken(offered)}>
            Show only {offered}
          </button>
        )}
        {hasTable && (
          <button
            type="button"
            onClick={() => {
              showsTables.value = true;
            }}
          >
            Show its table
          </button>
        )}
      </div>
    </Message>
  );
}
