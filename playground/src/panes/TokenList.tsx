// The list of tokens. There may be a million, so only the rows in sight exist.

import { untracked, useSignal, useSignalEffect } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { reveal } from "../editors/base";
import { inputView, point } from "../editors/input";
import type { Row } from "../engine/protocol";
import { useAnswer } from "../follow";
import { explanation, inputRevision, type Session, selected, session, tokenCount } from "../state";
import { count, StaleBadge } from "./parts";

/** In pixels, as `styles/tokens.css` has it. */
const ROW_HEIGHT = 26;
/** Browsers limit an element's height. A longer list moves faster than it is scrolled. */
const MOST_PIXELS = 8_000_000;
/** The rows kept ready on either side of those in sight. */
const SPARE_ROWS = 12;

export function TokenList(): VNode {
  const list = useRef<HTMLDivElement>(null);
  const [scrolled, height] = [useSignal(0), useSignal(0)];
  const fullHeight = (): number => Math.min(tokenCount.value * ROW_HEIGHT, MOST_PIXELS);
  const speed = (): number =>
    fullHeight() < MOST_PIXELS
      ? 1
      : (tokenCount.value * ROW_HEIGHT - height.value) / (MOST_PIXELS - height.value);

  const rows = useAnswer(() => {
    const [current] = [session.value, inputRevision.value];
    const first = Math.max(Math.floor((scrolled.value * speed()) / ROW_HEIGHT) - SPARE_ROWS, 0);
    const wanted = { first, count: Math.ceil(height.value / ROW_HEIGHT) + 2 * SPARE_ROWS };
    return current && (async () => ({ current, all: await current.engine.ask("rows", wanted) }));
  }).value.value;

  useEffect(() => {
    const observer = new ResizeObserver(() => {
      height.value = list.current?.clientHeight ?? 0;
    });
    if (list.current) observer.observe(list.current);
    return () => observer.disconnect();
  }, []);

  useSignalEffect(() => {
    const shown = explanation.value;
    if (!list.current || shown?.token == null) return;
    untracked(() => {
      if ("token" in selected.value) reveal(inputView, shown.from);
      const [top, seen] = [(shown.token ?? 0) * ROW_HEIGHT, scrolled.value * speed()];
      const wanted = Math.min(Math.max(seen, top + ROW_HEIGHT - height.value), top);
      if (wanted !== seen) list.current?.scrollTo(0, wanted / speed());
    });
  });

  const active = "token" in selected.value ? selected.value.token : explanation.value?.token;
  const onKeyDown = (event: KeyboardEvent): void => {
    const page = Math.floor(height.value / ROW_HEIGHT);
    const moves = { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page };
    const move = { ...moves, End: Infinity, Home: -Infinity }[event.key];
    if (move === undefined) return;
    event.preventDefault();
    const from = "token" in selected.value ? selected.value.token : (active ?? -1);
    selected.value = { token: Math.max(Math.min(from + move, tokenCount.value - 1), 0) };
  };

  const shift = scrolled.value * (1 - speed());
  return (
    <section class="pane tokens" aria-label="Token pane">
      <header>
        <h2>Tokens</h2>
        <StaleBadge />
        <span class="hint count">{count(tokenCount.value, "token")}</span>
      </header>
      <div
        class="token-list"
        role="listbox"
        aria-label="Tokens"
        aria-activedescendant={
          rows?.all.some(({ index }) => index === active) ? `token-${active}` : undefined
        }
        tabIndex={0}
        ref={list}
        onKeyDown={onKeyDown}
        onMouseLeave={() => point(undefined)}
        onScroll={({ currentTarget }) => {
          scrolled.value = currentTarget.scrollTop;
        }}
      >
        <div style={{ height: `${fullHeight()}px` }}>
          {rows?.all.map((row) => (
            <TokenRow
              key={row.index}
              row={row}
              session={rows.current}
              top={row.index * ROW_HEIGHT + shift}
              isSelected={row.index === active}
            />
          ))}
        </div>
      </div>
    </section>
  );
}

interface RowProps {
  row: Row;
  session: Session;
  top: number;
  isSelected: boolean;
}

function TokenRow({ row, session: { outline, colours }, top, isSelected }: RowProps): VNode {
  const { index, kind, text, diagnosis, from } = row;
  const { doc } = inputView.state;
  return (
    // biome-ignore lint/a11y/useKeyWithClickEvents: the list takes the keys
    <div
      id={`token-${index}`}
      role="option"
      tabIndex={-1}
      aria-selected={isSelected}
      aria-posinset={index + 1}
      aria-setsize={tokenCount.value}
      title={diagnosis ?? undefined}
      style={{ top: `${top}px` }}
      onMouseEnter={() => point(row)}
      onClick={({ currentTarget }) => {
        selected.value = { token: index };
        currentTarget.closest<HTMLElement>(".token-list")?.focus();
      }}
    >
      <span class="line">{doc.lineAt(Math.min(from, doc.length)).number}</span>
      <span class={`kind token ${kind === null ? "error" : colours[kind]}`}>
        {kind === null ? "error" : outline.kinds[kind]?.name}
      </span>
      <span class="text">{visible(text)}</span>
      {diagnosis !== null && <span class="diagnosis">{diagnosis}</span>}
    </div>
  );
}

/** `text`, with line breaks and other control characters as their escapes. */
function visible(text: string): string {
  return text.replace(/\p{Cc}/gu, (control) => JSON.stringify(control).slice(1, -1));
}
