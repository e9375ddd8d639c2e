// Keeps the two texts in the browser. Each tab has its own, and a new tab starts from the last.

import { effect } from "@preact/signals";
import { currentWork, parseWork, type Work } from "../editors/work";
import { complain, grammarText, inputRevision } from "../state";

const KEY = "lexgen-playground-v1";
/** In milliseconds. */
const TYPING_PAUSE = 800;

export function savedWork(): Work | null {
  try {
    const json = sessionStorage.getItem(KEY) ?? localStorage.getItem(KEY);
    return json === null ? null : parseWork(json);
  } catch {
    return null;
  }
}

export function keepSaved(): void {
  let saved = "";
  const version = (): string => `${inputRevision.value} ${grammarText.value}`;
  const save = (): boolean => {
    if (saved === version()) return true;
    try {
      const json = JSON.stringify(currentWork());
      sessionStorage.setItem(KEY, json);
      localStorage.setItem(KEY, json);
    } catch {
      complain("The browser has no room to keep these texts, so a reload would lose them.");
      return false;
    }
    saved = version();
    return true;
  };
  effect(() => {
    version();
    const timer = setTimeout(save, TYPING_PAUSE);
    return () => clearTimeout(timer);
  });
  addEventListener("pagehide", save);
  addEventListener("beforeunload", (event) => {
    if (!save()) event.preventDefault();
  });
}
