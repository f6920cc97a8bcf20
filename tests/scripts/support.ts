import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { fontConfigFile } from "../support/fonts.ts";
import { Screen } from "../support/screen.ts";

export const CHECKOUT = Deno.cwd();

/** A folder whose name needs quoting everywhere. */
export function awkwardFolder() {
  const path = Deno.makeTempDirSync({ prefix: "mulita test $x " });
  return { path, [Symbol.dispose]: () => Deno.removeSync(path, { recursive: true }) };
}

export async function attempt(command, args, options = {}) {
  const { code, stdout, stderr } = await new Deno.Command(command, { args, ...options }).output();
  const decoder = new TextDecoder();
  return { code, out: decoder.decode(stdout), errors: decoder.decode(stderr) };
}

/** Runs a command that must succeed, and returns what it printed. */
export async function run(command, args, options = {}) {
  const { code, out, errors } = await attempt(command, args, options);
  assert.equal(code, 0, `${command} ${args.join(" ")}: ${out}${errors}`);
  return out;
}

/** A process that has `path` in its command line, as a browser has its parts. Dispose of it. */
export function keepInUse(path) {
  return new Deno.Command("sh", { args: ["-c", "read line", path], stdin: "piped" }).spawn();
}

/** All that a user who has nothing set up has in the environment. */
export function bareEnvironment(home, extra = {}) {
  return { PATH: "/usr/bin:/bin", HOME: home, FONTCONFIG_FILE: fontConfigFile(), ...extra };
}

function entryValue(key) {
  return new RegExp(`^${key}=(.*)`, "m").exec(Deno.readTextFileSync("assets/mulita.desktop"))[1];
}

/**
 * Opens a page with spaces in its path by `launch(path)`, from a new home, and checks the window
 * that shows it and what is left behind.
 */
export async function opensWindow(launch, env) {
  using folder = awkwardFolder();
  await using screen = await Screen.start(900, 700);
  const page = `${folder.path}/a page.html`;
  Deno.writeTextFileSync(page, "<title>Installed</title><body bgcolor=#00fe00>");
  const [command, ...args] = launch(page);
  screen.spawn(command, args, {
    cwd: "/",
    clearEnv: true,
    env: bareEnvironment(folder.path, env),
    stdout: "null",
    stderr: "null",
  });
  await screen.waitForColor(0x00fe00);
  const id = await screen.focusWindow(entryValue("StartupWMClass"));
  assert.match(await screen.title(id), /^Installed/);
  assert.match(await screen.run("xprop", "-id", id, "_NET_WM_ICON"), /Icon \(64 x 64\)/);
  await screen.keys("ctrl+q");
  await screen.waitForNoColor(0x00fe00);
  const written = readdirSync(folder.path).filter((name) => !/^\.(cache|config)$/.test(name));
  assert.deepEqual(written, ["a page.html"]);
}
