import { gzipSync } from "node:zlib";
import { expect, Playground, test } from "./playground";

const GRAMMAR = 'Face = /\\p{So}/\nCrLf = "\\r\\n"\nName = /[a-z]+/';

async function share(play: Playground) {
  await play.press("Share");
  await play.press("Copy link");
  await expect(play.page.getByRole("alert")).toContainText("The link is on the clipboard");
  return play.page.evaluate(() => navigator.clipboard.readText());
}

test("a link holds the grammar and the input", async ({ play, browser }) => {
  await play.write(GRAMMAR, "😀\r\nab");
  const friend = new Playground(await browser.newPage());
  await friend.page.goto(await share(play));
  await expect(friend.kinds).toHaveText(["Face", "CrLf", "Name"]);

  // A reload keeps what was typed since, and does not open the link again.
  await friend.input.pressSequentially("x");
  await friend.page.reload();
  await expect(friend.kinds).toHaveText(["Name", "Face", "CrLf", "Name"]);
  await friend.page.close();
});

test("a damaged link gets a message, and changes nothing", async ({ play }) => {
  await play.write(GRAMMAR, "ab");
  const link = await share(play);
  const packed = (json: string) => `./#v1=${gzipSync(json).toString("base64url")}`;
  const middle = link.length - 40;
  for (const damaged of [
    link.slice(0, -6),
    link.slice(0, middle) + (link[middle] === "A" ? "B" : "A") + link.slice(middle + 1),
    "./#v1=%%%",
    packed('{"grammar": 1}'),
    packed(JSON.stringify({ grammar: "", input: " ".repeat(17 << 20) })),
  ]) {
    await play.page.goto(damaged);
    await expect(play.page.getByRole("alert")).toContainText("This link is damaged");
    await expect(play.kinds).toHaveText(["Name"]);
    await play.press("Dismiss");
  }
});

test("a reload loses nothing, even of a broken grammar", async ({ play }) => {
  await play.write(`${GRAMMAR}\nBroken = /(/`, "ab");
  await play.input.pressSequentially("c");
  await play.page.reload();
  await expect(play.input).toHaveText("abc");
  await expect(play.grammar).toContainText("Broken = /(/");
  await expect(play.status).toHaveText("1 error");
});

test("undo brings back what an example replaced", async ({ play }) => {
  await play.write(GRAMMAR, "ab");
  await play.choose("A Rust enum");
  await play.grammar.press("ControlOrMeta+z");
  await play.input.press("ControlOrMeta+z");
  await expect(play.rows.locator(".text")).toHaveText(["ab"]);
  await expect(play.status).toHaveText("3 rules");
});
