import type { Reply } from "./protocol";

/** What a request rejects with if its worker was stopped first. */
export class Cancelled extends Error {}

interface Waiting {
  resolve(reply: unknown): void;
  reject(error: Error): void;
}

/** Requests to a worker that replies to each in turn. */
export class Channel {
  readonly #worker: Worker;
  readonly #waiting: Waiting[] = [];
  #end: Error | undefined;

  constructor(worker: Worker) {
    this.#worker = worker;
    worker.onmessage = ({ data }: MessageEvent<Reply<unknown>>): void => {
      const waiting = this.#waiting.shift();
      if ("Ok" in data) waiting?.resolve(data.Ok);
      else waiting?.reject(new Error(data.Err));
    };
    worker.onerror = (): void => this.stop(new Error("a part of the page did not load; reload it"));
  }

  get isBusy(): boolean {
    return this.#waiting.length > 0;
  }

  send(request: string): Promise<unknown> {
    if (this.#end) return Promise.reject(this.#end);
    this.#worker.postMessage(request);
    return new Promise((resolve, reject) => this.#waiting.push({ resolve, reject }));
  }

  /** Ends the worker, even in the middle of its work. */
  stop(reason: Error = new Cancelled()): void {
    this.#end = reason;
    this.#worker.terminate();
    for (const waiting of this.#waiting.splice(0)) waiting.reject(reason);
  }
}
