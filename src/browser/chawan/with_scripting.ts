import type { Browser } from "../window/browser.ts";
import type { CommandContext } from "../window/command.ts";
import type { Scripting } from "./scripting.ts";

/** Chawan's API, once a command has needed it. */
const loaded = new WeakMap<Browser, Scripting>();

/** Runs at once if the API is loaded, so that a script can call one command after another. */
export function withScripting(
  context: CommandContext,
  act: (scripting: Scripting) => unknown,
): unknown {
  const { browser } = context;
  const scripting = loaded.get(browser);
  if (scripting) return scripting.within(context, act);
  return import("./scripting.ts").then(({ Scripting }) => {
    if (!loaded.has(browser)) loaded.set(browser, new Scripting(browser));
    return withScripting(context, act);
  });
}
