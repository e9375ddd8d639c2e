// Lays out a graph in DOT as SVG.

import { instance } from "@viz-js/viz";

const graphviz = instance();

self.onmessage = async ({ data }: MessageEvent<string>): Promise<void> => {
  try {
    const options = {
      format: "svg",
      graphAttributes: { bgcolor: "transparent", nodesep: 0.18, ranksep: 0.35 },
      nodeAttributes: { fontsize: 13, margin: 0.03 },
      edgeAttributes: { fontsize: 13, arrowsize: 0.7 },
    };
    self.postMessage({ Ok: (await graphviz).renderString(data, options) });
  } catch (error) {
    self.postMessage({ Err: `Graphviz cannot draw this automaton (${error})` });
  }
};
