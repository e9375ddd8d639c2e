import type { VNode } from "preact";
import { isStale } from "../state";
import { Details } from "./Details";
import { GrammarPane, InputPane } from "./Editors";
import { Header, Notice } from "./Header";
import { TokenList } from "./TokenList";

export function App(): VNode {
  return (
    <>
      <Header />
      <main class={isStale.value ? "is-stale" : ""}>
        <GrammarPane />
        <InputPane />
        <TokenList />
        <Details />
        <Notice />
      </main>
    </>
  );
}
