// The two dialogs: one imports a flex file, and one gives a link.

import { useSignal } from "@preact/signals";
import type { ComponentChildren, RefObject, VNode } from "preact";
import { useRef } from "preact/hooks";
import { replaceText } from "../editors/base";
import { grammarView } from "../editors/grammar";
import { currentWork } from "../editors/work";
import { Cancelled } from "../engine/channel";
import { Engine } from "../engine/engine";
import { makeLink } from "../keeping/link";
import { complain, messageOf, notice } from "../state";
import { copy, count } from "./parts";

interface DialogProps {
  title: string;
  dialog: RefObject<HTMLDialogElement | null>;
  action: VNode;
  onClose?(): void;
  children: ComponentChildren;
}

function Dialog({ title, dialog, action, onClose, children }: DialogProps): VNode {
  return (
    <dialog ref={dialog} aria-label={title} onClose={onClose}>
      <h2>{title}</h2>
      {children}
      <form method="dialog" class="actions">
        <button type="submit">Close</button>
        {action}
      </form>
    </dialog>
  );
}

export function ImportButton(): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const [text, refusal] = [useSignal(""), useSignal("")];
  const working = useSignal<Engine | null>(null);
  const run = async (): Promise<void> => {
    try {
      working.value = await Engine.start();
      const { spec, notes } = await working.value.ask("import", { text: text.value });
      replaceText(grammarView, spec);
      const left = notes.length > 0 ? `, with ${count(notes.length, "TODO comment")} for you` : "";
      notice.value = { text: `The flex file is now a spec${left}.`, isError: false };
      refusal.value = "";
      dialog.current?.close();
    } catch (error) {
      if (!(error instanceof Cancelled)) refusal.value = messageOf(error);
    }
    stop();
  };
  const stop = (): void => {
    working.value?.stop();
    working.value = null;
  };
  const action = (
    <button type="button" class="primary" disabled={working.value !== null} onClick={run}>
      Import
    </button>
  );
  return (
    <>
      <button type="button" onClick={() => dialog.current?.showModal()}>
        Import flex
      </button>
      <Dialog title="Import a flex file" dialog={dialog} action={action} onClose={stop}>
        <p>Paste a flex file, or choose one. Its rules become a spec, in place of the grammar.</p>
        <textarea
          aria-label="Flex file"
          rows={12}
          spellcheck={false}
          placeholder={"%%\n[0-9]+   return NUMBER;\n[ \\t\\n]+  ;"}
          value={text.value}
          onInput={({ currentTarget }) => {
            text.value = currentTarget.value;
          }}
        />
        <input
          type="file"
          aria-label="Choose a file"
          onChange={async ({ currentTarget }) => {
            text.value = (await currentTarget.files?.[0]?.text()) ?? text.value;
          }}
        />
        <pre class="refusal" role="alert">
          {refusal.value}
        </pre>
      </Dialog>
    </>
  );
}

export function ShareButton(): VNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const link = useSignal("");
  const open = (made: string): void => {
    link.value = made;
    dialog.current?.showModal();
  };
  const copyLink = async (): Promise<void> => {
    await copy(link.value, "The link");
    if (!notice.value?.isError) dialog.current?.close();
  };
  const action = (
    <button type="button" class="primary" onClick={copyLink}>
      Copy link
    </button>
  );
  return (
    <>
      <button
        type="button"
        class="primary"
        onClick={() => makeLink(currentWork()).then(open, complain)}
      >
        Share
      </button>
      <Dialog title="Share a link" dialog={dialog} action={action}>
        <p>The link itself holds the grammar and the input. Nothing is sent to any server.</p>
        <input
          type="text"
          aria-label="Link"
          readOnly
          value={link.value}
          onFocus={({ currentTarget }) => currentTarget.select()}
        />
      </Dialog>
    </>
  );
}
