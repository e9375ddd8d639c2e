import type { Signal } from "@preact/signals";
import type { VNode } from "preact";
import type { Step } from "../engine/protocol";

interface Props {
  steps: Step[];
  /** The index of the current step, which may lie past the last. */
  position: Signal<number>;
}

/** Moves through the steps, and says what happens at each. */
export function Stepper({ steps, position }: Props): VNode {
  const last = steps.length - 1;
  const at = Math.min(position.value, last);
  const goTo = (index: number): void => {
    position.value = Math.max(Math.min(index, last), 0);
  };
  return (
    <div class="stepper">
      <div class="joined">
        <button type="button" aria-disabled={at === 0} onClick={() => goTo(at - 1)}>
          Back
        </button>
        <button type="button" aria-disabled={at === last} onClick={() => goTo(at + 1)}>
          Next
        </button>
      </div>
      <input
        type="range"
        aria-label="Step"
        min={1}
        max={steps.length}
        value={at + 1}
        onInput={({ currentTarget }) => goTo(currentTarget.valueAsNumber - 1)}
      />
      <span class="hint">
        {at + 1} of {steps.length}
      </span>
      <output aria-label="What happens">{steps[at]?.text}</output>
    </div>
  );
}
