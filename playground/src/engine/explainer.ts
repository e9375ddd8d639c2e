import type { Engine } from "./engine";
import type { Requests, Source } from "./protocol";

type SlowRequest = "why" | "automata" | "walk" | "generate";

/** A text, and a number that changes whenever it does. */
export interface Input {
  revision(): number;
  text(): string;
}

/** A second engine for the questions that can take long, so that typing never waits for them. */
export class Explainer {
  readonly #engine: Engine;
  readonly #input: Input;
  readonly #compiled: Promise<unknown>;
  #knownRevision: number | undefined;

  constructor(engine: Engine, grammar: Source, input: Input) {
    this.#engine = engine;
    this.#input = input;
    this.#compiled = engine.ask("compile", grammar);
    // `ask` reports a failure, but it may never be called.
    this.#compiled.catch(() => {});
  }

  async ask<Name extends SlowRequest>(
    name: Name,
    request: Requests[Name]["ask"],
  ): Promise<Requests[Name]["reply"]> {
    await this.#compiled;
    if (this.#knownRevision !== this.#input.revision()) {
      this.#knownRevision = this.#input.revision();
      await this.#engine.ask("setInput", { text: this.#input.text() });
    }
    return this.#engine.ask(name, request);
  }

  stop(): void {
    this.#engine.stop();
  }
}
