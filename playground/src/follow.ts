// Keeps the answer to a question up to date, as the signals that it depends on change.

import { effect, type Signal, useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { Cancelled } from "./engine/channel";
import { complain, messageOf } from "./state";

type Question<T> = () => Promise<T>;

interface Handlers<T> {
  show(answer: T): void;
  fail?(error: unknown): void;
  /** How long the signals must rest before it asks, in milliseconds. */
  delay?: number;
}

/**
 * `prepare` reads signals and gives the question. Only one question is under way at a time, and
 * only the answer to the newest is shown. The result stops it.
 */
export function follow<T>(
  prepare: () => Question<T> | null,
  { show, fail = complain, delay = 0 }: Handlers<T>,
): () => void {
  let newest: Question<T> | null = null;
  let previous = Promise.resolve();
  const ask = async (question: Question<T>): Promise<void> => {
    if (question !== newest) return;
    try {
      const answer = await question();
      if (question === newest) show(answer);
    } catch (error) {
      if (question === newest && !(error instanceof Cancelled)) fail(error);
    }
  };
  return effect(() => {
    const question = prepare();
    if (!question) return;
    newest = question;
    const queue = (): void => {
      previous = previous.then(() => ask(question));
    };
    const timer = delay > 0 ? setTimeout(queue, delay) : void queue();
    return () => {
      newest = null;
      clearTimeout(timer);
    };
  });
}

export interface Answer<T> {
  value?: T;
  error?: string;
}

/** As `follow`, while a component is shown. `prepare` may depend on nothing but signals. */
export function useAnswer<T>(prepare: () => Question<T> | null, delay = 0): Signal<Answer<T>> {
  const answer = useSignal<Answer<T>>({});
  useEffect(
    () =>
      follow(prepare, {
        show: (value) => {
          answer.value = { value };
        },
        fail: (error) => {
          answer.value = { error: messageOf(error) };
        },
        delay,
      }),
    [],
  );
  return answer;
}
