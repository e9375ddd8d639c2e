// An automaton as a picture that pans and zooms.

import { type Selection, select } from "d3-selection";
import { type ZoomTransform, zoom, zoomIdentity, zoomTransform } from "d3-zoom";
import type { VNode } from "preact";
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { Cancelled } from "../engine/channel";
import type { Stage } from "../engine/protocol";
import { Message } from "../panes/parts";
import { messageOf } from "../state";
import { draw, READABLE, scaleToFit } from "./graphviz";
import type { Lighting } from "./lighting";

const ZOOM_STEP = 1.3;
/** In pixels. */
const PAN_STEP = 60;
/** A small picture grows no more than this. */
const LARGEST_FIT = 1.5;

interface Props {
  dot: string;
  stage: Stage;
  label: string;
  lighting: Lighting;
}

export function Picture({ dot, stage, label, lighting }: Props): VNode {
  const [frame, canvas] = [useRef<SVGSVGElement>(null), useRef<SVGGElement>(null)];
  const [drawn, setDrawn] = useState<SVGSVGElement | string>("Drawing…");
  const zooming = useMemo(
    () =>
      zoom<SVGSVGElement, unknown>()
        .scaleExtent([0.02, 6])
        .on("zoom", ({ transform }: { transform: ZoomTransform }) =>
          canvas.current?.setAttribute("transform", String(transform)),
        ),
    [],
  );
  const target = (): Selection<SVGSVGElement, unknown, null, undefined> =>
    select(frame.current as SVGSVGElement);
  const scale = (factor: number): void => zooming.scaleBy(target(), factor);
  const pan = (x: number, y: number): void => {
    const { k } = zoomTransform(frame.current as SVGSVGElement);
    zooming.translateBy(target(), x / k, y / k);
  };
  const room = (): DOMRect => (frame.current as SVGSVGElement).getBoundingClientRect();
  const centre = (leastScale: number): void => {
    if (!frame.current || typeof drawn === "string") return;
    const { width, height } = drawn.viewBox.baseVal;
    const k = Math.max(Math.min(scaleToFit(drawn, room()), LARGEST_FIT), leastScale);
    const [x, y] = [(room().width - k * width) / 2, (room().height - k * height) / 2];
    zooming.transform(target(), zoomIdentity.translate(x, y).scale(k));
  };
  const fit = (): void => centre(0);
  /** Pans as little as it takes to show the first state of a class. */
  const reveal = (kind: "start" | "lit"): void => {
    const state = frame.current?.querySelector(`.node.${kind}`)?.getBoundingClientRect();
    if (!state) return;
    const { left, right, top, bottom } = room();
    const shift = (before: number, after: number): number =>
      before > 0 ? before + PAN_STEP : after < 0 ? after - PAN_STEP : 0;
    pan(
      shift(left - state.left, right - state.right),
      shift(top - state.top, bottom - state.bottom),
    );
  };

  useEffect(() => {
    let isWanted = true;
    setDrawn("Drawing…");
    draw(dot, stage, room()).then(
      (picture) => isWanted && setDrawn(picture),
      (error) => isWanted && !(error instanceof Cancelled) && setDrawn(messageOf(error)),
    );
    return () => {
      isWanted = false;
    };
  }, [dot, stage]);

  useLayoutEffect(() => {
    canvas.current?.replaceChildren(...(typeof drawn === "string" ? [] : drawn.children));
    target().call(zooming);
    const observer = new ResizeObserver(() => {
      centre(READABLE);
      reveal("start");
      reveal("lit");
    });
    if (frame.current) observer.observe(frame.current);
    return () => observer.disconnect();
  }, [drawn]);

  useLayoutEffect(() => {
    if (!frame.current) return;
    light(frame.current, lighting);
    reveal("lit");
  }, [drawn, lighting]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const act = {
      ArrowLeft: () => pan(PAN_STEP, 0),
      ArrowRight: () => pan(-PAN_STEP, 0),
      ArrowUp: () => pan(0, PAN_STEP),
      ArrowDown: () => pan(0, -PAN_STEP),
      "+": () => scale(ZOOM_STEP),
      "-": () => scale(1 / ZOOM_STEP),
      "0": fit,
    }[event.key];
    if (!act || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    act();
  };

  return (
    <div class="picture">
      <svg
        ref={frame}
        role="img"
        aria-label={`${label}. The arrow keys pan, and plus and minus zoom.`}
        tabindex={0}
        onKeyDown={onKeyDown}
      >
        <g ref={canvas} />
      </svg>
      {typeof drawn === "string" && <Message>{drawn}</Message>}
      <div class="zoom joined">
        <button type="button" aria-label="Zoom out" onClick={() => scale(1 / ZOOM_STEP)}>
          −
        </button>
        <button type="button" aria-label="Zoom in" onClick={() => scale(ZOOM_STEP)}>
          +
        </button>
        <button type="button" onClick={fit}>
          Fit
        </button>
      </div>
    </div>
  );
}

/** Graphviz calls the state 3 `s3`, and an arrow to it `s1->s3` or `start0->s3`. */
function light(picture: SVGSVGElement, lighting: Lighting): void {
  for (const part of picture.querySelectorAll<SVGElement>(".node, .edge")) {
    const names = (part.dataset.name ?? "").split("->");
    const [from = null, to] = names.map((name) => (/^s\d/.test(name) ? +name.slice(1) : null));
    if (to != null) part.setAttribute("class", `edge ${lighting.arrow(from, to)}`);
    else part.setAttribute("class", `node ${from === null ? "start" : lighting.state(from)}`);
  }
}
