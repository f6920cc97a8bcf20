// The way to the first window. What takes time elsewhere, the requests and the loading of
// libraries, is started before the engine's code is loaded.
// @start-up launch
import type { Config } from "../../config/mod.ts";
import { FONTCONFIG, preloadLibraries, SDL2 } from "../../fltk_like/library.ts";
import { nextTurn } from "../../lout/timer.ts";
import { LoadError } from "../../net/message.ts";
import type { Prompter } from "../../net/prompter.ts";
import { Load } from "../navigation/load.ts";
import type { Session } from "../session/session.ts";
import { describeError } from "../terminal.ts";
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
  const loads = line.operands.length > 0
    ? line.operands.map((operand) => loadOperand(session, operand))
    : [new Load(session, { url: new URL(session.settings.start_page) })];

  // Deno hears of no finished work while it loads modules. These waits let the connections go on.
  await nextTurn();
  const { openApplication } = await import("../window/application.ts");
  await preloadLibraries(SDL2, FONTCONFIG);
  await nextTurn();
  const [{ startBrowser }, commands] = await Promise.all([
    import("./first_window.ts"),
    commandsOf(session),
  ]);
  const application = await openApplication(session.settings);
  // Emptied, since this function lasts as long as the run and would keep the first pages.
  const browser = startBrowser(session, application, commands, loads.splice(0), line);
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

function loadOperand(session: Session, operand: string): Load {
  try {
    return new Load(session, { url: session.urlFromArgument(operand) });
  } catch (error) {
    const produce = () => Promise.reject(new LoadError(describeError(error)));
    return new Load(session, { url: new URL("about:invalid"), produce });
  }
}
