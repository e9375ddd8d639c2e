import { Channel } from "../engine/channel";
import type { Stage } from "../engine/protocol";
import GraphvizWorker from "./graphviz-worker?worker";

/** A worker for each stage, so that a slow picture holds no other up. */
const channels: Partial<Record<Stage, Channel>> = {};

/** Lays out `dot`, and gives up on any picture of the same stage that is not ready yet. */
export async function draw(dot: string, stage: Stage): Promise<SVGSVGElement> {
  if (channels[stage]?.isBusy) {
    channels[stage].stop();
    delete channels[stage];
  }
  channels[stage] ??= new Channel(new GraphvizWorker());
  const svg = String(await channels[stage].send(dot));
  const picture = new DOMParser().parseFromString(svg, "image/svg+xml").documentElement;
  if (!(picture instanceof SVGSVGElement) || picture.querySelector("parsererror")) {
    throw new Error("a label of this automaton has a character that SVG cannot hold");
  }
  // Graphviz names each part in a title, which would pop up, and in an id, which would clash.
  for (const title of picture.querySelectorAll("title")) {
    title.parentElement?.setAttribute("data-name", title.textContent ?? "");
    title.parentElement?.removeAttribute("id");
    title.remove();
  }
  return picture;
}
