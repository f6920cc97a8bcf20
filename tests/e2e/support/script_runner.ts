// Runs JavaScript within a real browser, by way of a command that its config.toml defines.
import assert from "node:assert/strict";
import { waitFor } from "../../support/screen.ts";
import type { User } from "./user.ts";

export const RUNNER_TOML = `
[cmd.test]
run = '''async (name) => {
  const result = await Promise.try(eval, Deno.readTextFileSync(name)).catch((error) => "threw " + error.message);
  Deno.writeTextFileSync(name + ".out", JSON.stringify([result ?? null]) + "\\n");
}'''
`;

let serial = 0;

/** Starts `source`, and gives a function that waits for its value. */
export async function startScript(user: User, source: string) {
  const name = `script${serial++}`;
  Deno.writeTextFileSync(`${user.profile.path}/${name}`, source);
  await user.run(`test.run ${name}`);
  return async () => JSON.parse(await user.file(`${name}.out`, /\n$/))[0];
}

export async function evaluate(user: User, source: string) {
  return await (await startScript(user, source))();
}

/** Waits until `source` has that value. */
export async function becomes(user: User, source: string, expected: unknown) {
  let value: unknown;
  await waitFor(
    source,
    async () => JSON.stringify(value = await evaluate(user, source)) === JSON.stringify(expected),
  )
    .catch((error) =>
      assert.fail(`${error.message}; it is ${JSON.stringify(value)}. ${user.errors}`)
    );
}

/** The status bar's message, which only the window itself knows. */
export const MESSAGE = "pager.window.tab.message";
