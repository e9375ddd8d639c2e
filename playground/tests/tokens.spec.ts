import { expect, test } from "./playground";

const WORDS = 'skip /[ \\r\\n]+/\nIf = "if"\nName = /[a-z]+/\nInt = /[0-9]+/\nFace = /\\p{So}/';

test("the page opens on a working example", async ({ play }) => {
  await expect(play.status).toHaveText(/^\d+ rules$/);
  await expect(play.kinds.first()).toHaveText("For");
  await expect(play.panel).toContainText("wins the tie as a literal");
});

test("every entry of the menu compiles without warnings, and lexes its sample", async ({
  play,
}) => {
  const titles = await play.page.getByLabel("Example").locator("optgroup option").allTextContents();
  expect(titles).toEqual(
    expect.arrayContaining(["A first grammar", "A Rust enum", "Python", "TOML"]),
  );
  for (const title of titles) {
    await play.choose(title);
    await expect(play.status, title).toHaveText(/^\d+ rules$/);
    await play.rows.first().click();
    await expect(play.panel, title).toContainText("wins");
    const errors = play.input.locator(".token.error");
    await expect(errors, title).toHaveCount(title.includes("no rule matches") ? 3 : 0);
  }
});

test("an enum with either derive is a grammar", async ({ play }) => {
  await play.choose("A Rust enum");
  await expect(play.kinds).toContainText(["Let", "Name", "Equals", "Number"]);
  await expect(play.page.getByText("Rust is not run here")).toBeVisible();
  await play.choose("A Rust enum written for logos");
  await expect(play.kinds).toContainText(["Open", "Bool", "Comma", "Number"]);
});

test("the input is coloured by kind as it is typed", async ({ play }) => {
  await play.write(WORDS, "a 1 b ");
  await play.input.pressSequentially("if");
  await expect(play.kinds).toHaveText(["Name", "Int", "Name", "If"]);
  const colours = () =>
    play.coloured.evaluateAll((all) => all.map((token) => getComputedStyle(token).color));
  await expect.poll(async () => new Set(await colours()).size).toBe(3);
  const [name, int] = await colours();
  await play.input.pressSequentially("s");
  await expect.poll(colours).toEqual([name, int, name, name]);
});

test("pointing at a token marks its text and its rule", async ({ play }) => {
  await play.write(`${WORDS}\nInt = /0x[0-9a-f]+/`, "if 0x1f 7");
  await play.rows.nth(1).hover();
  await expect(play.input.locator(".pointed-text")).toHaveText("0x1f");
  await expect(play.grammar.locator(".marked-rule")).toHaveText("Int = /0x[0-9a-f]+/");
  await play.coloured.first().hover();
  await expect(play.grammar.locator(".marked-rule")).toHaveText('If = "if"');
});

test("a lexical error is underlined with its diagnosis", async ({ play }) => {
  await play.write('skip " "\nArrow = "->"', "-> - ->");
  const underlined = play.input.locator(".cm-lintRange-error");
  await expect(underlined).toHaveText("-");
  await underlined.hover();
  await expect(play.page.locator(".cm-tooltip-lint")).toContainText("expected `>`");
  await expect(play.rows.nth(1)).toContainText("incomplete `->`");
});

test("a click says why, with the mode stack", async ({ play }) => {
  await play.choose("Modes, for strings with holes");
  await play.coloured.getByText("name").click();
  await expect(play.panel.getByRole("heading")).toHaveText(/"name" is Name, in the mode Main/);
  const stack = play.panel.getByRole("list", { name: "Mode stack" }).getByRole("listitem");
  await expect(stack).toHaveText(["Main", "String", "Main", "String", "Main"]);

  await play.choose("A first grammar");
  // The right half of its last character is still the token.
  await play.coloured.getByText("1", { exact: true }).click({ position: { x: 7, y: 8 } });
  await expect(play.panel).toContainText('The scan read "1." and then backed up');
});

test("skipped text, a join and a mode left open are explained", async ({ play }) => {
  await play.write('skip " "\nName = /[a-z]+/\nName = "@" join\nOpen = "(" push Main', "@a (");
  await expect(play.panel).toContainText("The input ends before the pop for the Open at 1:4.");
  await play.rows.first().click();
  await expect(play.panel.getByRole("heading")).toHaveText([/"@" is joined/, /"a" is Name/]);
  await play.input.press("End");
  await play.input.press("ArrowLeft");
  await play.input.press("ArrowLeft");
  await expect(play.panel.getByRole("heading")).toHaveText(/" " is skipped/);
});

test("the previous token and indentation are explained", async ({ play }) => {
  await play.choose("A regex or a division?");
  await play.coloured.getByText("/", { exact: true }).first().click();
  await expect(play.panel).toContainText('would match "/hours/", but not after Name');

  await play.choose("Blocks by indentation");
  const empty = play.input.locator(".empty-token");
  await expect(empty).toHaveCount(4);
  await empty.nth(1).click();
  await expect(play.panel).toContainText("by 8 spaces, and the block of line 2 by 4 spaces");
  // The two Dedents stand at one place, and close different blocks.
  await empty.nth(2).click();
  await expect(play.panel).toContainText("closes the block of line 3");
  await empty.nth(3).click();
  await expect(play.panel).toContainText("closes the block of line 2");
});

test("offsets are right for emoji and CRLF", async ({ play }) => {
  const grammar = '# 😀😀\nFace = /\\p{So}/\nCrLf = "\\r\\n"\nLf = "\\n"\nName = /[a-zé]+/';
  await play.write(`${grammar}\nBad = "😀" pusj`, "");
  await expect(play.grammar.locator(".cm-lintRange-error")).toHaveText("pusj");
  await play.write(grammar, "😀é\r\n😀ab\ncd");
  await expect(play.kinds).toHaveText(["Face", "Name", "CrLf", "Face", "Name", "Lf", "Name"]);
  await play.input.press("ArrowLeft");
  await play.page.keyboard.insertText("🙂");
  await expect(play.coloured).toHaveText(["😀", "é", "😀", "ab", "c", "🙂", "d"]);
  await play.rows.nth(4).click();
  await expect(play.input.locator(".selected-text")).toHaveText("ab");
  await expect(play.panel.getByRole("heading")).toHaveText('2:2 "ab" is Name');
});

test("half a surrogate pair, and a byte lexer that cuts a character, do no harm", async ({
  play,
}) => {
  await play.write(WORDS, "a \ud83d 1");
  await expect(play.coloured).toHaveText(["a", /./, "1"]);
  await play.write("lexer Token bytes\nName = /[a-z]+/\nByte = /(?-u)[\\x80-\\xFF]/", "a😀b");
  await expect(play.kinds).toHaveText(["Name", "Byte", "Byte", "Byte", "Byte", "Name"]);
  await expect(play.coloured).toHaveText(["a", "😀", "b"]);
  await play.rows.nth(2).click();
  await expect(play.panel.getByRole("heading")).toContainText("is Byte");
});

test("a token far into one long line is brought into sight", async ({ play }) => {
  await play.write(WORDS, `first ${"a 1 ".repeat(5000)}`);
  await expect(play.coloured.getByText("first")).not.toBeInViewport();
  await play.page.getByRole("listbox").press("Home");
  await expect(play.input.locator(".selected-text")).toHaveText("first");
  await expect(play.input.locator(".selected-text")).toBeInViewport();
});

test("typing does not wait for a slow explanation", async ({ play }) => {
  // To explain the first token, each of these rules is followed to the end of the input.
  const rules = Array.from({ length: 60 }, (_, number) => `Long${number} = /<[^>]*>${number};/`);
  await play.write([WORDS, 'Less = "<"', ...rules].join("\n"), `<${"abcdefg\n".repeat(2 ** 17)}`);
  const heading = play.panel.getByRole("heading");
  await expect(heading).toContainText(`${2 ** 17}:8`);
  await play.page.getByRole("listbox").press("Home");
  await play.input.press("7");
  await expect(play.coloured.last()).toHaveText("7", { timeout: 5000 });
});

test("typing in an input of 1 MB keeps up", async ({ play }, { annotations }) => {
  const line = "if alpha 12345 beta 😀 gamma 678 delta\n";
  const lines = Math.ceil(2 ** 20 / line.length);
  await play.write(WORDS, line.repeat(lines));
  const total = play.page.locator(".tokens .count");
  await expect(total).toHaveText(`${(8 * lines).toLocaleString("en")} tokens`);

  // From each key to the moment when its new token has a colour.
  const timeKeys = async () => {
    const times = [];
    for (const key of "a1b2c3d4e5f6g7h8i9j0") {
      const timing = await play.input.evaluateHandle((editor) => {
        const row = () => getSelection()?.anchorNode?.parentElement?.closest(".cm-line");
        const count = () => row()?.querySelectorAll(".token").length ?? 0;
        const before = count();
        let start = 0;
        editor.addEventListener("keydown", ({ timeStamp }) => (start = timeStamp), { once: true });
        const time = new Promise<number>((resolve) => {
          const observer = new MutationObserver(() => {
            if (count() <= before) return;
            observer.disconnect();
            resolve(performance.now() - start);
          });
          observer.observe(editor, { childList: true, subtree: true });
        });
        return { time };
      });
      await play.page.keyboard.press(key);
      times.push(await timing.evaluate(({ time }) => time));
    }
    times.sort((a, b) => a - b);
    return { best: times[0] ?? Infinity, median: (times[times.length / 2] ?? Infinity).toFixed(1) };
  };
  const requests = await play.page.evaluateHandle(() => {
    const [sent, post] = [new Map<Worker, string[]>(), Worker.prototype.postMessage];
    Worker.prototype.postMessage = function (this: Worker, request: string) {
      sent.set(this, [...(sent.get(this) ?? []), request]);
      post.call(this, request);
    };
    return sent;
  });
  const large = await timeKeys();
  // The worker that lexes was sent each key, and never the whole text.
  const lexed = await requests.evaluate((sent) =>
    [...sent.values()].find((all) => all.some((request) => request.startsWith('{"edit"'))),
  );
  expect(lexed?.filter((request) => request.includes("insert"))).toHaveLength(20);
  expect(lexed?.filter((request) => request.length > 100)).toHaveLength(0);
  expect(await play.coloured.count()).toBeLessThan(2000);
  await expect(total).toHaveText(`${(8 * lines + 20).toLocaleString("en")} tokens`);
  await play.page.getByRole("listbox").press("End");
  await expect(play.rows.last()).toHaveAttribute("aria-posinset", `${8 * lines + 20}`);
  await expect(play.rows.last()).toBeInViewport();

  await play.paste(play.input, line.repeat(100));
  await expect(total).toHaveText("800 tokens");
  const small = await timeKeys();
  const description = `median ${large.median} ms in 1 MB, ${small.median} ms in 4 KB`;
  annotations.push({ type: "from key to colour", description });
  console.log(`from key to colour: ${description}`);
  // The best times of one run, so that a busy machine does not fail it.
  expect(large.best).toBeLessThan(3 * small.best + 30);
});
