import AxeBuilder from "@axe-core/playwright";
import { expect, type Playground, test } from "./playground";

async function audit({ page }: Playground) {
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
  expect(violations.map(({ id, nodes }) => [id, nodes.map(({ html }) => html)])).toEqual([]);
  const overflow = await page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
  expect(overflow).toBeLessThanOrEqual(0);
}

for (const [colorScheme, width] of [
  ["light", 1360],
  ["dark", 375],
] as const) {
  test.describe(`${colorScheme}, ${width} pixels wide`, () => {
    test.use({ colorScheme, viewport: { width, height: 860 } });

    test("axe-core finds nothing in any view", async ({ play }) => {
      await expect(play.panel).toContainText("wins");
      await audit(play);
      await play.openTab("Automata");
      await play.panel.getByLabel("Step through").selectOption("Hopcroft's algorithm");
      await expect(play.panel.locator("figure.min .node.lit").first()).toBeAttached();
      await audit(play);
      await play.press("Table");
      await audit(play);
      await play.choose("Text that no rule matches");
      await play.openTab("Generated Rust");
      await expect(play.panel).toContainText("enum Token");
      await play.paste(play.grammar, "Broken = /(/");
      await expect(play.status).toHaveText("1 error");
      await audit(play);
      await play.press("Import flex");
      await audit(play);
    });
  });
}

test("it works from the keyboard", async ({ play }) => {
  const { keyboard } = play.page;
  const tabTo = async (control: typeof play.panel) => {
    const hasFocus = () => control.evaluate((element) => element === document.activeElement);
    for (let tabs = 0; tabs < 12 && !(await hasFocus()); tabs++) await keyboard.press("Tab");
    await expect(control).toBeFocused();
  };
  const heading = play.panel.getByRole("heading");
  await tabTo(play.grammar);
  await tabTo(play.input);
  for (const _ of "for ") await keyboard.press("ArrowRight");
  await expect(heading).toHaveText('1:5 "inch" is Name');

  await tabTo(play.page.getByRole("listbox", { name: "Tokens" }));
  await keyboard.press("ArrowDown");
  await expect(heading).toHaveText('1:10 "in" is In');
  await expect(play.grammar.locator(".marked-rule")).toContainText('"in"');

  await tabTo(play.page.getByRole("tab", { name: "Why this token" }));
  await keyboard.press("ArrowRight");
  await tabTo(play.panel.getByLabel("Step through"));
  await keyboard.press("End");
  await expect(play.panel.getByLabel("What happens")).toBeVisible();
  await tabTo(play.panel.getByRole("button", { name: "Next" }));
  await keyboard.press("Enter");
  await expect(play.input.locator(".walked-text")).toHaveText("i");
});
