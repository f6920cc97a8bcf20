// The way to the first window. What takes time elsewhere, the requests and the loading of
// libraries, is started before the engine's code is loaded.
// @start-up launch
import type { Config } from "../../config/mod.ts";
import { isListed } from "../../config/profile.ts";
import { FONTCONFIG, preloadLibraries, SDL2 } from "../../fltk_like/library.ts";
import { nextTurn } from "../../lout/timer.ts";
import type { Prompter } from "../../net/prompter.ts";
import { Load } from "../navigation/load.ts";
import { loadOperand } from "../navigation/operand.ts";
import { TABS_FILE } from "../remembering/file_names.ts";
import type { Browser } from "../window/browser.ts";
import type { CommandLine } from "./command_line.ts";
import { commandsOf, openSession } from "./open_session.ts";

/** Returns the exit status, once the last window has closed and the downloads have ended. */
export async function runWindows(
  config: Config,
  line: CommandLine,
): Promise<number> {
  const started = Promise.withResolvers<Browser>();
  const session = await openSession(config, prompterIn(started.promise), line.localOnly);
  session.closeOnExit();
  // Before the first request, which HSTS may have to change.
  if (config.settings.remember) {
    (await import("../remembering/records.ts")).Records.of(session).follow();
  }
  const mayRestore = !config.profile.isPrivate && isListed(config.profile.path(TABS_FILE));
  const loads = line.operands.length > 0 || mayRestore
    ? line.operands.map((operand) => loadOperand(session, operand))
    : [new Load(session, { url: new URL(session.settings.start_page) })];

  // Deno hears of no finished work while it loads modules. These waits let the connections go on.
  await nextTurn();
  const { startApplication } = await import("../window/application.ts");
  await preloadLibraries(SDL2, FONTCONFIG);
  await nextTurn();
  const [{ startBrowser }, commands] = await Promise.all([
    import("./first_window.ts"),
    commandsOf(session),
  ]);
  const application = await startApplication(session);
  // Emptied, since this function lasts as long as the run and would keep the first pages.
  const browser = await startBrowser(session, application, commands, {
    ...line,
    loads: loads.splice(0),
    mayRestore,
  });
  started.resolve(browser);
  await browser.finished();
  await session.gateway.idle();
  return 0;
}

/** The loader's questions go to the window that was last used, once there is one. */
function prompterIn(browser: Promise<Browser>): Prompter {
  const dialogs = () => import("../dialogs/questions.ts");
  const active = async () => (await browser).active;
  return {
    choose: async (question, buttons) =>
      (await dialogs()).choose(await active(), question, buttons),
    login: async (question, user) => (await dialogs()).login(await active(), question, user),
    secret: async (question) => (await dialogs()).secret(await active(), question),
  };
}
