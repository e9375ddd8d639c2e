import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { defineConfig } from "@playwright/test";

const port = Number(process.env.PLAYGROUND_TEST_PORT ?? 4179);

function chromium(): string {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const onPath = names.flatMap((name) => folders.map((folder) => join(folder, name)));
  const found = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (!found) throw new Error("the tests need Chromium: install it, or name it in $CHROMIUM");
  return found;
}

export default defineConfig({
  testDir: "tests",
  reporter: "list",
  // One test measures time, so none runs beside it.
  workers: 1,
  timeout: 120_000,
  expect: { timeout: 20_000 },
  use: {
    // Under a path, as on a host that serves other things too.
    baseURL: `http://127.0.0.1:${port}/lexgen/`,
    viewport: { width: 1360, height: 860 },
    permissions: ["clipboard-read", "clipboard-write"],
    launchOptions: { executablePath: chromium(), args: ["--disable-gpu", "--disable-quic"] },
  },
  webServer: { command: `npx vite preview --base /lexgen/ --port ${port} --strictPort`, port },
});
