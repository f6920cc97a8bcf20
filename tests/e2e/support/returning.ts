// Later runs of the browser, on the screen, site and profile of a first one.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { waitFor } from "../../support/waiting.ts";
import { environment, EXECUTABLE } from "./program.ts";
import { User } from "./user.ts";

export function launch({ screen, profile }: User, args: string[], env = {}) {
  return screen.spawn(EXECUTABLE, args, {
    env: { ...environment(profile.path), ...env },
    cwd: profile.path,
  });
}

/** Waits for a window that is not one of `known`, and gives it the keyboard. */
export async function newWindow({ screen }: User, known: string[]) {
  const id = await waitFor(
    "a new window",
    async () => (await screen.windows()).find((id) => !known.includes(id)),
  );
  await screen.xdotool("windowfocus", "--sync", id);
  return id;
}

/** The same person at another run, which ends with the first one's screen. */
export async function comeBack(user: User, args = ["-g", "800x600+0+0"], env = {}) {
  const known = await user.screen.windows();
  const again = new User(user.screen, user.site, user.profile, launch(user, args, env));
  await waitFor("the remote socket", () => again.remote("ping").catch(() => null));
  again.windowId = await newWindow(user, known);
  return again;
}

/** Waits until the run has ended with that status, and the server has taken down its window. */
export async function ends(user: User, code = 0) {
  assert.equal((await user.child.status).code, code);
  await waitFor(
    "the window to go",
    async () => !(await user.screen.windows()).includes(user.windowId),
  );
}

export async function quit(user: User) {
  await user.remote("quit");
  await ends(user);
}

/** By name, the bytes of each file in a folder and below, as text. */
export function filesIn(folder: string): Record<string, string> {
  const names = readdirSync(folder, { recursive: true }).sort();
  return Object.fromEntries(names.map((name) => {
    try {
      return [name, new TextDecoder("latin1").decode(Deno.readFileSync(`${folder}/${name}`))];
    } catch {
      return [name, ""]; // A folder, a socket, or gone meanwhile.
    }
  }));
}

export const filesHolding = (folder: string, pattern: RegExp) =>
  Object.entries(filesIn(folder)).filter(([, text]) => pattern.test(text)).map(([name]) => name);
