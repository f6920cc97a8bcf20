import type { Config } from "../../config/mod.ts";
import type { Prompter } from "../../net/prompter.ts";
import type { Commands } from "../commands/mod.ts";
import { expandShorthand } from "../session/search_shorthands.ts";
import { Session } from "../session/session.ts";
import { registerPages } from "./own_addresses.ts";

const tables = new WeakMap<Session, Promise<Commands>>();

/** A session with the browser's own pages, and with the rules of config.toml in force. */
export async function openSession(
  config: Config,
  user?: Prompter,
  localOnly?: boolean,
): Promise<Session> {
  const session = new Session(config, user, localOnly);
  registerPages(session, () => commandsOf(session));
  if (config.tomlFiles.length > 0) {
    (await import("../chawan/settings.ts")).applyChawanSettings(session);
  } else session.addressTyped.connect(expandShorthand);
  // Last, so that it outranks `siteconf`.
  session.siteWanted.connect((url) => session.sites.of(url));
  return session;
}

/** Loaded once, for the windows and for the pages that list keys. */
export function commandsOf(session: Session): Promise<Commands> {
  const commands = tables.get(session) ??
    import("../commands/mod.ts").then(({ Commands }) => Commands.load(session.config));
  if (!tables.has(session)) {
    session.settingsChanged.connect(async ({ keymap }) => {
      if (keymap === undefined) return;
      await (await commands).bindKeys(session.config);
      // Tooltips name the keys.
      session.changeSettings({});
    });
  }
  tables.set(session, commands);
  return commands;
}
