// A mistake of the engine's, put in from config.toml, at each stage of a page's way.
import assert from "node:assert/strict";
import { becomes, evaluate, RUNNER_TOML } from "./support/script_runner.ts";
import { block, GREEN, link, page, RED } from "./support/site.ts";
import { User } from "./support/user.ts";

const ERROR_TITLE = "This page could not be shown";
const routes = {
  "/": page("Sound", block(GREEN)),
  "/faulty": page("Faulty", link(RED, "/") + "<input>"),
};

/** Until `mend()`, that method throws in every object of its class for which `isFaulty` holds. */
const breakMethod = (object: string, method: string, isFaulty: string) =>
  `{
  const owner = Object.getPrototypeOf(${object}), sound = owner.${method};
  owner.${method} = function (...args) {
    if (${isFaulty}) throw new Error("fault in ${method}");
    return sound.apply(this, args);
  };
  globalThis.mend = () => void (owner.${method} = sound);
}`;

Deno.test("an exception at any stage costs only its own tab, until it is tried again", async (t) => {
  await using user = await User.start({
    routes,
    args: ["/faulty", "/"],
    files: { "config.toml": RUNNER_TOML },
  });
  const { screen } = user;
  const parts = "pager.operations.document.parts";
  const isOwn = (path: string) => `${path}.document.title === "Faulty"`;
  const isShownLayout = "this === pager.operations.layout && pager.title === 'Faulty'";
  const reload = () => user.run("reload");
  const restyleFromOtherTab = async () => {
    await user.run("right-tab");
    await user.run("toggle-embedded-css");
    await user.run("toggle-embedded-css");
    await user.run("left-tab");
  };
  const stages = [
    ["parsing", `${parts}.tree`, "createElement", "args[0] === 'input'", reload],
    ["style", parts, "createEngine", isOwn("this"), reload],
    ["style, out of sight", parts, "settingsChanged", isOwn("this"), restyleFromOtherTab],
    ["layout", "pager.operations.layout", "update", isShownLayout, () => user.run("zoom-in")],
    ["paint", "pager.operations.layout", "draw", isShownLayout, () => user.run("redraw")],
    ["a click", `${parts}.links`, "follow", isOwn("this.page"), () => user.click(RED)],
  ] as const;

  for (const [stage, object, method, isFaulty, provoke] of stages) {
    await t.step(stage, async () => {
      await user.sees("Faulty");
      await screen.waitForColor(RED);
      await evaluate(user, breakMethod(object, method, isFaulty));
      await provoke();
      await user.sees(ERROR_TITLE);
      assert.match(
        await evaluate(user, "pager.operations.document.source"),
        RegExp(`fault in ${method}`),
      );
      await screen.keys("ctrl+Tab");
      await screen.waitForColor(GREEN);
      await evaluate(user, "mend()");
      await screen.keys("ctrl+Tab", "Tab", "Return");
    });
  }

  await t.step("a page that cannot save its forms can still be closed", async () => {
    await user.sees("Faulty");
    await evaluate(user, breakMethod(`${parts}.forms`, "saveState", "true"));
    await user.run("close-tab");
    await becomes(user, "[pager.title, pager.window.browser.closedTabs.length]", ["Sound", 1]);
  });
});
