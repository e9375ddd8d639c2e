import { expect, type Playground, test } from "./playground";

test.beforeEach(async ({ play }) => {
  await play.write("Word = /(ab|cb)+/", "abcb");
  await play.openTab("Automata");
});

/** The names of the states of a stage that have the class `state`. */
function states(play: Playground, stage: string, state = "node") {
  return play.panel.locator(`figure.${stage} .node.${state} text:first-of-type`);
}

async function next(play: Playground, sentence: string) {
  await play.press("Next");
  await expect(play.panel.getByLabel("What happens")).toContainText(sentence);
}

test("each automaton is a picture and a table", async ({ play }) => {
  for (const [title, stage, count] of [
    ["ε-NFA", "nfa", 7],
    ["Subset DFA", "dfa", 4],
    ["Minimal DFA", "min", 3],
  ] as const) {
    await play.press(title);
    await play.press("Picture");
    await expect(states(play, stage)).toHaveCount(count);
    await play.press("Table");
    await expect(play.panel.locator("tbody tr")).toHaveCount(count);
  }
  await expect(play.panel.locator("tbody tr").nth(1)).toContainText("{1,2}");
});

test("a picture pans and zooms, by mouse and by keys", async ({ play }) => {
  const box = async () => (await states(play, "min").first().boundingBox()) ?? { x: 0, height: 0 };
  const picture = play.panel.getByRole("img");
  await expect(states(play, "min")).toHaveCount(3);
  const fitted = await box();
  await picture.dragTo(picture, {
    sourcePosition: { x: 20, y: 20 },
    targetPosition: { x: 70, y: 20 },
  });
  expect((await box()).x).toBeCloseTo(fitted.x + 50, 0);
  await picture.press("ArrowRight");
  expect((await box()).x).toBeLessThan(fitted.x);
  await play.page.mouse.wheel(0, -300);
  await expect.poll(async () => (await box()).height).toBeGreaterThan(fitted.height);
  await play.press("Fit");
  expect((await box()).x).toBeCloseTo(fitted.x, 0);
  await picture.press("-");
  expect((await box()).height).toBeLessThan(fitted.height);
});

test("the subset construction lights each set, and finds each state", async ({ play }) => {
  await play.panel.getByLabel("Step through").selectOption("the subset construction");
  await expect(states(play, "nfa", "lit")).toHaveText(["q0", "q1", "q2"]);
  await expect(states(play, "dfa", "unknown")).toHaveText(["1", "2", "3"]);
  await next(play, "take 0 off the work list");
  await next(play, "on a it moves to {q3}");
  await expect(states(play, "nfa", "lit")).toHaveText(["q3"]);
  await expect(states(play, "dfa", "lit")).toHaveText(["1"]);
  await play.panel.getByRole("slider").press("End");
  await expect(play.panel.locator(".unknown")).toHaveCount(0);
});

test("Hopcroft's algorithm colours its blocks", async ({ play }) => {
  await play.panel.getByLabel("Step through").selectOption("Hopcroft's algorithm");
  await expect(states(play, "dfa", "hue-0")).toHaveText(["0", "1", "2"]);
  await next(play, "start with the block {3}");
  await next(play, "take {3} off");
  await next(play, "tells {1,2} from {0}");
  await expect(states(play, "dfa", "hue-0")).toHaveText(["1", "2"]);
  await expect(states(play, "min", "lit")).toHaveText(["0"]);
});

test("a walk along the input lights the states and the text", async ({ play }) => {
  await play.panel.getByLabel("Step through").selectOption("the input");
  await expect(states(play, "min", "lit")).toHaveText(["0"]);
  await next(play, "read a");
  await next(play, "read b, and accept");
  await expect(states(play, "min", "lit")).toHaveText(["2"]);
  await expect(play.input.locator(".walked-text")).toHaveText("ab");
  await play.press("ε-NFA");
  await expect(states(play, "nfa", "lit")).toHaveText(["q0", "q1", "q2", "q5", "q6"]);
  await play.press("Table");
  await expect(play.panel.locator("tr.lit")).toHaveCount(5);
});

test("a wide fan of states is drawn downwards, at a size that can be read", async ({ play }) => {
  await play.choose("A first grammar");
  const names = states(play, "min");
  await expect(names).toHaveCount(23);
  await expect(names.first()).toBeInViewport();
  const [start, next] = [await names.nth(0).boundingBox(), await names.nth(1).boundingBox()];
  expect(next?.y).toBeGreaterThan(start?.y ?? Infinity);
  expect(start?.height).toBeGreaterThan(8);
});

test("an automaton too large to draw says so, and offers one rule", async ({ play }) => {
  await play.write("Text = otherwise\nWide = /[ab]*a[ab]{8}/\nInt = /[0-9]+/", "12");
  const choices = play.panel.getByLabel("Rules").getByRole("option");
  await expect(choices).toHaveText(["all", "Wide", "Int"]);
  await expect(play.panel).toContainText("too large to draw");
  await play.press("Show only Int");
  await expect(states(play, "min")).toHaveCount(2);
  await play.panel.getByLabel("Rules").selectOption("all");
  await play.press("Show its table");
  await expect(play.panel.locator("tbody tr")).toHaveCount(514);
});
