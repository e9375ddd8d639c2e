// The page as the tests drive it. Every test also fails on an exception or a foreign request.

import { test as base, expect, type Locator, type Page } from "@playwright/test";

export { expect };

export class Playground {
  readonly page: Page;
  readonly grammar: Locator;
  readonly input: Locator;
  readonly status: Locator;
  readonly rows: Locator;
  readonly panel: Locator;

  constructor(page: Page) {
    this.page = page;
    this.grammar = page.getByRole("textbox", { name: "Grammar" });
    this.input = page.getByRole("textbox", { name: "Input" });
    this.status = page.getByLabel("State of the grammar");
    this.rows = page.getByRole("listbox", { name: "Tokens" }).getByRole("option");
    this.panel = page.getByRole("tabpanel");
  }

  async paste(editor: Locator, text: string) {
    await editor.press("ControlOrMeta+a");
    await editor.evaluate((element, pasted) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", pasted);
      element.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
    }, text);
  }

  async write(grammar: string, input: string) {
    await this.paste(this.grammar, grammar);
    await this.paste(this.input, input);
    await this.compiled();
  }

  async choose(example: string) {
    await this.page.getByLabel("Example").selectOption(example);
    await this.compiled();
  }

  async compiled() {
    await expect(this.status).not.toHaveText("compiling…");
  }

  async press(name: string) {
    await this.page.getByRole("button", { name, exact: true }).click();
  }

  async openTab(name: string) {
    await this.page.getByRole("tab", { name }).click();
  }

  /** The coloured pieces of the input. */
  get coloured() {
    return this.input.locator(".token");
  }

  get kinds() {
    return this.rows.locator(".kind");
  }
}

export const test = base.extend<{ play: Playground }>({
  play: async ({ page, context, baseURL }, use) => {
    const faults: string[] = [];
    context.on("weberror", (error) => faults.push(String(error.error().stack)));
    context.on("console", (line) => line.type() === "error" && faults.push(line.text()));
    context.on("request", (request) => {
      if (![String(baseURL), "blob:"].some((own) => request.url().startsWith(own))) {
        faults.push(`a request for ${request.url()}`);
      }
    });
    const play = new Playground(page);
    await page.goto("./");
    await play.compiled();
    await use(play);
    expect(faults).toEqual([]);
  },
});
