// Runs the engine. The first message is the compiled module, and each later one a request.

import type { Reply } from "./protocol";

interface Exports {
  memory: WebAssembly.Memory;
  reserve(length: number): number;
  answer(): number;
  buffer(): number;
}

let engine: Promise<Exports> | undefined;

self.onmessage = async ({ data }: MessageEvent<WebAssembly.Module | string>): Promise<void> => {
  if (typeof data !== "string") {
    engine = WebAssembly.instantiate(data).then(({ exports }) => exports as unknown as Exports);
    return;
  }
  try {
    if (engine) self.postMessage(answer(await engine, data));
  } catch (error) {
    self.postMessage({ Err: `lexgen stopped with an internal error (${error})` });
  }
};

function answer(exports: Exports, request: string): Reply<unknown> {
  // A call may grow the memory, so each view is made after it. Addresses arrive as signed numbers.
  const view = (address: number, length: number): Uint8Array =>
    new Uint8Array(exports.memory.buffer, address >>> 0, length);
  const bytes = new TextEncoder().encode(request);
  view(exports.reserve(bytes.length), bytes.length).set(bytes);
  const length = exports.answer();
  return JSON.parse(new TextDecoder().decode(view(exports.buffer(), length)));
}
