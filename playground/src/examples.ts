// The menu's entries: the lessons, and the specs of whole languages.

import type { Work } from "./editors/work";

export interface Example extends Work {
  title: string;
}

const lessonFiles = import.meta.glob<string>("../lessons/*", {
  query: "?raw",
  import: "default",
  eager: true,
});

/** A lesson is a grammar whose first line is a comment with its title, beside a `.txt` file. */
export const lessons: Example[] = Object.entries(lessonFiles)
  .filter(([path]) => !path.endsWith(".txt"))
  .map(([path, grammar]) => ({
    title: /^\W+(.*)/.exec(grammar)?.[1] ?? path,
    grammar,
    input: lessonFiles[path.replace(/\.\w+$/, ".txt")] ?? "",
  }));

const specs = import.meta.glob<string>("../../examples/languages/specs/*.lex", {
  query: "?raw",
  import: "default",
  eager: true,
});
const samples = import.meta.glob<string>("../../examples/languages/samples/*", {
  query: "?raw",
  import: "default",
  eager: true,
});

/** The names that a first capital does not spell rightly. */
const SPELLINGS: Record<string, string> = {
  css: "CSS",
  javascript: "JavaScript",
  php: "PHP",
  toml: "TOML",
};

export const languages: Example[] = Object.entries(specs).map(([path, grammar]) => {
  const name = stem(path);
  return {
    title: SPELLINGS[name] ?? name.charAt(0).toUpperCase() + name.slice(1),
    grammar,
    input: Object.entries(samples).find(([sample]) => stem(sample) === name)?.[1] ?? "",
  };
});

function stem(path: string): string {
  return path.replace(/^.*\/|\.\w+$/g, "");
}
