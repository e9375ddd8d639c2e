import { Channel } from "../engine/channel";
import type { Stage } from "../engine/protocol";
import GraphvizWorker from "./graphviz-worker?worker";

/** A worker for each stage, so that a slow picture holds no other up. */
const channels: Partial<Record<Stage, Channel>> = {};

/** Below this scale, labels are hard to read. */
export const READABLE = 0.6;
/** In pixels. */
const MARGIN = 16;

/** The scale at which `picture` just fits into `room`. */
export function scaleToFit(picture: SVGSVGElement, room: DOMRect): number {
  const { width, height } = picture.viewBox.baseVal;
  return Math.min((room.width - MARGIN) / width, (room.height - MARGIN) / height);
}

/** Draws from left to right. A lexer's start state fans out, so downwards may suit `room` better. */
export async function draw(dot: string, stage: Stage, room: DOMRect): Promise<SVGSVGElement> {
  const across = await layOut(dot, stage);
  if (scaleToFit(across, room) >= READABLE) return across;
  const down = await layOut(dot.replace("rankdir=LR", "rankdir=TB"), stage);
  return scaleToFit(down, room) > scaleToFit(across, room) ? down : across;
}

/** Gives up on any picture of the same stage that is not ready yet. */
async function layOut(dot: string, stage: Stage): Promise<SVGSVGElement> {
  if (channels[stage]?.isBusy) {
    channels[stage].stop();
    delete channels[stage];
  }
  channels[stage] ??= new Channel(new GraphvizWorker());
  const svg = String(await channels[stage].send(dot));
  const picture = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
  if (!(picture instanceof SVGSVGElement) || picture.querySelector("parsererror")) {
    throw new Error("Graphviz gave a picture that the browser cannot read");
  }
  // Graphviz names each part in a title, which would pop up, and in an id, which would clash.
  for (const title of picture.querySelectorAll("title")) {
    title.parentElement?.setAttribute("data-name", title.textContent ?? "");
    title.parentElement?.removeAttribute("id");
    title.remove();
  }
  return picture;
}
