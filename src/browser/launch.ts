// The way to the first window. What takes time elsewhere, the requests and the connection to the
// display, is started before the engine's code is loaded.
import { LoadError } from "../net/message.ts";
import type { CommandLine } from "./command_line.ts";
import { Load } from "./load.ts";
import type { Session } from "./session.ts";
import { describeError } from "./terminal.ts";

/** Returns the exit status, once the last window has closed and the downloads have ended. */
export async function runWindows(session: Session, line: CommandLine): Promise<number> {
  const user = Promise.withResolvers<Session["user"]>();
  session.user = user.promise;
  const loads = line.operands.length > 0
    ? line.operands.map((operand) => loadOperand(session, operand))
    : [new Load(session, { url: new URL(session.settings.start_page) })];

  const { openApplication } = await import("./window/application.ts");
  const [application, { Browser }] = await Promise.all([
    openApplication(session.settings),
    import("./browser.ts"),
  ]);
  const browser = new Browser(session, application);
  user.resolve(browser.user);
  browser.start(loads, line);
  await browser.finished();
  return 0;
}

function loadOperand(session: Session, operand: string): Load {
  try {
    return new Load(session, { url: session.urlFromArgument(operand) });
  } catch (error) {
    const produce = () => Promise.reject(new LoadError(describeError(error)));
    return new Load(session, { url: new URL("about:invalid"), produce });
  }
}
