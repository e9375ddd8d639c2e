// The editor of the grammar, with its findings and the rule of the token at hand.

import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { Compartment } from "@codemirror/state";
import { Decoration, EditorView, placeholder, type ViewUpdate } from "@codemirror/view";
import { computed, effect } from "@preact/signals";
import type { Extent, Finding } from "../engine/protocol";
import { explanation, grammarText, language, pointed, report, session } from "../state";
import { afterUpdate, basics, Layer, reveal, within } from "./base";
import { syntax } from "./syntax";

const colouring = new Compartment();
const ruleMark = new Layer();
/** Where the rules of the last good grammar have moved to since. */
let rules: Extent[] = [];

export const grammarView = new EditorView({
  extensions: [
    basics("Grammar"),
    EditorView.lineWrapping,
    placeholder('Name = /[a-z]+/\nskip " "'),
    colouring.of([]),
    ruleMark.extension,
    EditorView.updateListener.of(followUpdate),
  ],
});

function followUpdate({ docChanged, changes, state }: ViewUpdate): void {
  if (!docChanged) return;
  rules = rules.map(({ from, to }) => ({ from: changes.mapPos(from), to: changes.mapPos(to, 1) }));
  grammarText.value = state.doc.toString();
}

export function goTo(extent: Extent): void {
  const { from, to } = within(grammarView, extent);
  grammarView.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
  grammarView.focus();
}

export function goToRule(rule: number): void {
  if (rules[rule]) goTo(rules[rule]);
}

export function lineOf(extent: Extent): number {
  return grammarView.state.doc.lineAt(within(grammarView, extent).from).number;
}

/** What a finding says after its message. */
export function elaboration({ details, help }: Finding): string[] {
  return help === null ? details : [...details, `help: ${help}`];
}

function underline(finding: Finding): Diagnostic {
  return {
    ...within(grammarView, finding),
    severity: finding.isError ? "error" : "warning",
    message: [finding.message, ...elaboration(finding)].join("\n"),
  };
}

function markRule(rule: number | null): void {
  const extent = rule === null ? undefined : rules[rule];
  const marks = [];
  if (extent && extent.from < extent.to) {
    const line = grammarView.state.doc.lineAt(extent.from);
    marks.push(Decoration.line({ class: "marked-rule" }).range(line.from));
    if (!grammarView.hasFocus) reveal(grammarView, extent.from);
  }
  grammarView.dispatch({ effects: ruleMark.set(Decoration.set(marks)) });
}

effect(() => {
  const effects = colouring.reconfigure(syntax[language.value]);
  afterUpdate(() => grammarView.dispatch({ effects }));
});

effect(() => {
  const findings = report.value?.findings ?? [];
  afterUpdate(() =>
    grammarView.dispatch(setDiagnostics(grammarView.state, findings.map(underline))),
  );
});

effect(() => {
  rules = session.value?.outline.rules ?? [];
});

const ruleAtHand = computed(() => {
  const contenders = explanation.value?.matches.at(-1)?.contenders;
  const winner = contenders?.find(({ outcome }) => outcome === "won")?.rule ?? null;
  return { rule: pointed.value ? pointed.value.rule : winner };
});

effect(() => {
  const { rule } = ruleAtHand.value;
  afterUpdate(() => markRule(rule));
});
