import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { openWork } from "../editors/work";
import { type Example, languages, lessons } from "../examples";
import logo from "../logo.svg";
import { grammarText, notice } from "../state";
import { ImportButton, ShareButton } from "./Dialogs";

/** In milliseconds. An error stays until it is dismissed. */
const NOTICE_TIME = 4000;

export function Header(): VNode {
  return (
    <header class="top">
      <h1>
        <img src={logo} alt="" width="28" height="28" />
        lexgen <span>playground</span>
      </h1>
      <Examples />
      <div class="actions">
        <ImportButton />
        <ShareButton />
      </div>
    </header>
  );
}

function Examples(): VNode {
  const all = [...lessons, ...languages];
  const open = all.find(({ grammar }) => grammar === grammarText.value);
  const options = (examples: Example[]): VNode[] =>
    examples.map(({ title }) => <option key={title}>{title}</option>);
  return (
    <select
      aria-label="Example"
      value={open?.title ?? ""}
      onChange={({ currentTarget }) => {
        const chosen = all.find(({ title }) => title === currentTarget.value);
        if (!chosen) return;
        if (!open)
          notice.value = { text: "Undo in an editor brings your text back.", isError: false };
        openWork(chosen);
      }}
    >
      <option value="" disabled>
        Choose an example…
      </option>
      <optgroup label="Lessons">{options(lessons)}</optgroup>
      <optgroup label="Languages">{options(languages)}</optgroup>
    </select>
  );
}

export function Notice(): VNode {
  const shown = notice.value;
  const dismiss = (): void => {
    notice.value = null;
  };
  useEffect(() => {
    if (shown?.isError !== false) return;
    const timer = setTimeout(dismiss, NOTICE_TIME);
    return () => clearTimeout(timer);
  }, [shown]);
  return (
    <div class="notices" role="alert">
      {shown && (
        <p class={shown.isError ? "notice error" : "notice"}>
          {shown.text}
          <button type="button" onClick={dismiss}>
            Dismiss
          </button>
        </p>
      )}
    </div>
  );
}
