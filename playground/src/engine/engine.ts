import address from "../../generated/engine.wasm?url";
import { Channel } from "./channel";
import type { Requests } from "./protocol";
import EngineWorker from "./worker?worker&inline";

let module: Promise<WebAssembly.Module> | undefined;

/** One instance of the Rust crates in a worker of its own, which holds at most one grammar. */
export class Engine {
  readonly #compiled: WebAssembly.Module;
  readonly #channel: Channel;

  static async start(): Promise<Engine> {
    module ??= load().catch((error: unknown) => {
      module = undefined;
      throw new Error(`cannot load lexgen's WebAssembly module (${error})`);
    });
    return new Engine(await module);
  }

  private constructor(compiled: WebAssembly.Module) {
    const worker = new EngineWorker();
    worker.postMessage(compiled);
    this.#compiled = compiled;
    this.#channel = new Channel(worker);
  }

  /** A new engine, which shares nothing with this one but its code. */
  another(): Engine {
    return new Engine(this.#compiled);
  }

  ask<Name extends keyof Requests>(
    name: Name,
    request: Requests[Name]["ask"],
  ): Promise<Requests[Name]["reply"]> {
    // Rust has no lone surrogates. U+FFFD takes as many units, so offsets stay right.
    const json = JSON.stringify({ [name]: request }, (_, value: unknown) =>
      typeof value === "string" ? value.toWellFormed() : value,
    );
    return this.#channel.send(json) as Promise<Requests[Name]["reply"]>;
  }

  stop(): void {
    this.#channel.stop();
  }
}

/** `compileStreaming` would need the host to know the file's type. */
async function load(): Promise<WebAssembly.Module> {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`status ${response.status}`);
  return WebAssembly.compile(await response.arrayBuffer());
}
