// Builds the crate in `engine` for WebAssembly, and puts the module where the page imports it.

import { spawnSync } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const TARGET = "wasm32-unknown-unknown";
const root = fileURLToPath(new URL("../..", import.meta.url));
const built = resolve(root, process.env.CARGO_TARGET_DIR ?? "target", "playground-engine");
// syn recurses as deeply as the Rust code that it reads is nested.
const RUSTFLAGS = "-Ctarget-feature=+simd128 -Clink-arg=-zstack-size=16777216";

/**
 * @param {string} program
 * @param {string[]} args
 * @returns {boolean} whether it succeeded
 */
function run(program, args) {
  const env = { ...process.env, RUSTFLAGS };
  return spawnSync(program, args, { cwd: root, env, stdio: "inherit" }).status === 0;
}

/** @returns {boolean} whether rustc has the target's standard library, or rustup could add it */
function hasLibrary() {
  const asked = spawnSync("rustc", ["--print", "target-libdir", "--target", TARGET], { cwd: root });
  if (asked.status === 0 && existsSync(String(asked.stdout).trim())) return true;
  return run("rustup", ["target", "add", TARGET]);
}

const options = ["-p", "lexgen-playground", "--profile", "playground", "--target-dir", built];
const isBuilt =
  process.env.LEXGEN_COMPILER !== "debian" && hasLibrary()
    ? run("cargo", ["build", "--target", TARGET, ...options])
    : run(join(root, ".ci/cargo-for"), [TARGET, "build", ...options]);
if (!isBuilt) {
  console.error(`error: cannot build the engine, which needs Rust with the target ${TARGET}`);
  process.exit(1);
}
mkdirSync(join(root, "playground/generated"), { recursive: true });
copyFileSync(
  join(built, TARGET, "playground/lexgen_playground.wasm"),
  join(root, "playground/generated/engine.wasm"),
);
