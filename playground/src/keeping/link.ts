// A link holds the two texts in its fragment, which a browser sends to no host. They are packed
// with gzip, whose checksum shows any damage.

import { openWork, parseWork, type Work } from "../editors/work";
import { complain } from "../state";

const PREFIX = "#v1=";
/** A short link could otherwise unpack to more than the page can hold. */
const MOST_BYTES = 16 << 20;
/** Chromium opens no longer address. */
const LONGEST_LINK = 2 << 20;

export async function makeLink(work: Work): Promise<string> {
  const json = new Blob([JSON.stringify(work)]);
  const packed = new Response(json.stream().pipeThrough(new CompressionStream("gzip")));
  const bytes = new Uint8Array(await packed.arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  const fragment = base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  const link = new URL(PREFIX + fragment, location.href).href;
  if (json.size > MOST_BYTES || link.length > LONGEST_LINK) {
    throw new Error("The texts are too long for a link. Shorten the input, and try again.");
  }
  return link;
}

/** Opens the link in the address bar, and takes it away so that a reload keeps later edits. */
export async function openLink(): Promise<void> {
  const { hash, pathname, search } = location;
  if (hash === "") return;
  try {
    openWork(await readLink(hash));
  } catch {
    complain("This link is damaged or cut short, so it was not opened. Ask for the whole link.");
  }
  history.replaceState(null, "", pathname + search);
}

async function readLink(hash: string): Promise<Work> {
  if (!hash.startsWith(PREFIX)) throw new Error("unknown format");
  const binary = atob(hash.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/"));
  const packed = new Blob([Uint8Array.from(binary, (character) => character.charCodeAt(0))]);
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, output): void {
      size += chunk.length;
      if (size > MOST_BYTES) throw new Error("too long");
      output.enqueue(chunk);
    },
  });
  const json = packed.stream().pipeThrough(new DecompressionStream("gzip")).pipeThrough(limit);
  return parseWork(await new Response(json).text());
}
