// The tabs under the editors.

import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { AutomataPanel } from "../automata/AutomataPanel";
import { session } from "../state";
import { Generated } from "./Generated";
import { Message, StaleBadge } from "./parts";
import { WhyPanel } from "./Why";

const TABS = [
  { name: "why", title: "Why this token", Panel: WhyPanel },
  { name: "automata", title: "Automata", Panel: AutomataPanel },
  { name: "rust", title: "Generated Rust", Panel: Generated },
] as const;

export function Details(): VNode {
  const open = useSignal(0);
  const { name, Panel } = TABS[open.value] ?? TABS[0];
  const onKeyDown = (event: KeyboardEvent): void => {
    const move = { ArrowRight: 1, ArrowLeft: TABS.length - 1 }[event.key];
    if (move === undefined) return;
    open.value = (open.value + move) % TABS.length;
    document.getElementById(`tab-${TABS[open.value]?.name}`)?.focus();
  };
  return (
    <section class={`pane details shows-${name}`} aria-label="Details">
      <header>
        <div role="tablist" aria-label="Details" onKeyDown={onKeyDown}>
          {TABS.map((tab, index) => (
            <button
              key={tab.name}
              type="button"
              role="tab"
              id={`tab-${tab.name}`}
              aria-selected={index === open.value}
              aria-controls="panel"
              tabIndex={index === open.value ? 0 : -1}
              onClick={() => {
                open.value = index;
              }}
            >
              {tab.title}
            </button>
          ))}
        </div>
        <StaleBadge />
      </header>
      <div id="panel" role="tabpanel" aria-labelledby={`tab-${name}`}>
        {session.value ? <Panel /> : <Message>This needs a grammar without errors.</Message>}
      </div>
    </section>
  );
}
