import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Lighting } from "./lighting";

interface Props {
  table: string[][];
  label: string;
  lighting: Lighting;
}

/** An automaton as a textbook's table. */
export function StateTable({ table: [header = [], ...rows], label, lighting }: Props): VNode {
  const frame = useRef<HTMLElement>(null);
  useLayoutEffect(() => {
    const row = frame.current?.querySelector<HTMLElement>("tr.lit");
    if (row) frame.current?.scrollTo({ top: row.offsetTop - frame.current.clientHeight / 2 });
  }, [lighting]);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
    <section class="state-table" aria-label={label} tabIndex={0} ref={frame}>
      <table>
        <thead>
          <tr>
            {header.map((name, column) => (
              <th key={column} scope="col">
                {name || "-> start, * accepts"}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, state) => (
            <tr key={state} class={lighting.state(state)}>
              {row.map((cell, column) => (
                <td key={column}>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}
