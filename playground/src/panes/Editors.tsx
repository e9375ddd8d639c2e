// The panes around the two editors.

import type { VNode } from "preact";
import { elaboration, goTo, grammarView, lineOf } from "../editors/grammar";
import { inputView } from "../editors/input";
import type { Finding } from "../engine/protocol";
import { isCompiling, language, report } from "../state";
import { count, Editor, Sentence, StaleBadge } from "./parts";

export function GrammarPane(): VNode {
  const { findings = [], notes = [] } = report.value ?? {};
  return (
    <section class="pane grammar" aria-label="Grammar pane">
      <header>
        <h2>Grammar</h2>
        <span class="badge">{language.value === "rust" ? "Rust enum" : "spec"}</span>
        <Status />
      </header>
      <Editor view={grammarView} />
      {findings.length > 0 && (
        <ul class="findings" aria-label="Errors and warnings">
          {findings.map((finding, index) => (
            <FindingItem key={index} finding={finding} />
          ))}
        </ul>
      )}
      {notes.map((note) => (
        <p class="note" key={note}>
          {note}
        </p>
      ))}
    </section>
  );
}

function Status(): VNode {
  const { findings = [], outline } = report.value ?? {};
  const errors = findings.filter(({ isError }) => isError).length;
  const [tone, text] = isCompiling.value
    ? ["busy", "compiling…"]
    : errors > 0
      ? ["error", count(errors, "error")]
      : findings.length > 0
        ? ["warning", count(findings.length, "warning")]
        : ["fine", count(outline?.rules.length ?? 0, "rule")];
  return (
    <output class={`status ${tone}`} aria-label="State of the grammar">
      {text}
    </output>
  );
}

function FindingItem({ finding }: { finding: Finding }): VNode {
  return (
    <li class={finding.isError ? "error" : "warning"}>
      <button type="button" class="plain" onClick={() => goTo(finding)}>
        <strong>
          {finding.isError ? "Error" : "Warning"} in line {lineOf(finding)}:
        </strong>{" "}
        <Sentence text={finding.message} />
      </button>
      {elaboration(finding).map((line) => (
        <p key={line}>
          <Sentence text={line} />
        </p>
      ))}
    </li>
  );
}

export function InputPane(): VNode {
  return (
    <section class="pane input" aria-label="Input pane">
      <header>
        <h2>Input</h2>
        <StaleBadge />
        <span class="hint">Click a token to see why</span>
      </header>
      <Editor view={inputView} />
    </section>
  );
}
