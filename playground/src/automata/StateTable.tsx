import type { ComponentChild, VNode } from "preact";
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
        <caption class="hint">
          <code>-&gt;</code> marks a start, and <code>*</code> a state that accepts
        </caption>
        <thead>
          <tr>
            {header.map((name, column) => (
              <th key={column} scope="col">
                {name || "marks"}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, state) => (
            <tr key={state} class={lighting.state(state)}>
              {row.map((cell, column) => (
                <td key={column}>{breakable(cell)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}

/** A long set of states may go on to the next line after any comma. */
function breakable(cell: string): ComponentChild[] {
  return cell.split(/(?<=,)/).flatMap((part, index) => [part, <wbr key={index} />]);
}
