// Compiles each version of the grammar in a new engine, so that a slow one can be stopped, and a
// broken one leaves the last good one at work.

import { batch, effect } from "@preact/signals";
import { Cancelled } from "./engine/channel";
import { Engine } from "./engine/engine";
import { Explainer } from "./engine/explainer";
import type { Kind, Report, Source } from "./engine/protocol";
import {
  complain,
  grammarText,
  inputRevision,
  isCompiling,
  language,
  messageOf,
  report,
  session,
  tokenCount,
} from "./state";

/** In milliseconds. */
const TYPING_PAUSE = 60;
/** How many colours `styles/tokens.css` has. */
export const HUES = 7;

export function keepCompiled(input: () => string): void {
  effect(() => {
    const source = { text: grammarText.value, language: language.value };
    const attempt = new AbortController();
    isCompiling.value = true;
    const timer = setTimeout(() => compile(source, input, attempt.signal), TYPING_PAUSE);
    return () => {
      clearTimeout(timer);
      attempt.abort();
    };
  });
}

async function compile(source: Source, input: () => string, abort: AbortSignal): Promise<void> {
  let engine: Engine | undefined;
  const stop = (): void => {
    if (engine !== session.peek()?.engine) engine?.stop();
  };
  abort.addEventListener("abort", stop);
  try {
    engine = await Engine.start();
    if (!abort.aborted) adopt(engine, source, await engine.ask("compile", source), input);
  } catch (error) {
    if (error instanceof Cancelled || abort.aborted) return;
    const failure = { from: 0, to: 0, isError: true, details: [], help: null };
    finish({ findings: [{ ...failure, message: messageOf(error) }], notes: [], outline: null });
  } finally {
    stop();
  }
}

function adopt(engine: Engine, source: Source, compiled: Report, input: () => string): void {
  const { outline } = compiled;
  batch(() => {
    finish(compiled);
    if (!outline) return;
    session.value?.engine.stop();
    session.value?.explainer.stop();
    countTokens(engine.ask("setInput", { text: input() }));
    const revision = (): number => inputRevision.peek();
    const explainer = new Explainer(engine.another(), source, { revision, text: input });
    session.value = { engine, explainer, outline, colours: colours(outline.kinds) };
  });
}

function finish(compiled: Report): void {
  report.value = compiled;
  isCompiling.value = false;
}

export function countTokens(reply: Promise<number>): void {
  reply.then((count) => {
    tokenCount.value = count;
  }, complain);
}

/** Keywords share a colour, and so do symbols. The other kinds take the hues in turn. */
function colours(kinds: Kind[]): string[] {
  let others = 0;
  return kinds.map(({ shape }) => (shape === "other" ? `hue-${others++ % HUES}` : shape));
}
