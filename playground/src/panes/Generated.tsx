// The Rust that `lexgen generate` would write.

import { EditorState } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type { VNode } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import { basics } from "../editors/base";
import { syntax } from "../editors/syntax";
import { useAnswer } from "../follow";
import { session } from "../state";
import { copy, count, Editor, Message } from "./parts";

export function Generated(): VNode {
  const { value: code, error } = useAnswer(() => {
    const explainer = session.value?.explainer;
    return explainer ? () => explainer.ask("generate", {}) : null;
  }).value;
  if (error !== undefined) return <pre class="refusal">{error}</pre>;
  return code === undefined ? <Message>Generating…</Message> : <Code code={code} />;
}

function Code({ code }: { code: string }): VNode {
  const view = useMemo(() => {
    const extensions = [basics("Generated Rust"), syntax.rust, EditorState.readOnly.of(true)];
    return new EditorView({ doc: code, extensions });
  }, [code]);
  useEffect(() => () => view.destroy(), [view]);
  return (
    <>
      <div class="toolbar">
        <button type="button" onClick={() => copy(code, "The code")}>
          Copy the code
        </button>
        <span class="hint">
          {count(view.state.doc.lines - 1, "line")}, which need the crate{" "}
          <code>lexgen-runtime</code>
        </span>
      </div>
      <Editor view={view} />
    </>
  );
}
