// Keeps `color_scheme=auto` in step with the desktop.
import { desktopFilesSayDark, sessionBusPath } from "../../config/mod.ts";
import { after } from "../../lout/timer.ts";
import type { Session } from "../session/session.ts";

/** How long the first frame may wait for the portal, so as not to flash the wrong colours. */
const PORTAL_WAIT_MS = 20;

/** Resolves once the first frame's colours are known. */
export function followDesktopScheme(session: Session): Promise<void> {
  const fromFiles = () => desktopFilesSayDark() ? "dark" : "light";
  session.desktopScheme = fromFiles();
  const path = sessionBusPath();
  if (path === null) return Promise.resolve();
  const { promise, resolve } = Promise.withResolvers<void>();
  const listen = async (): Promise<void> => {
    const { schemePreferences } = await import("../../fltk_like/desktop/portal.ts");
    for await (const preference of schemePreferences(path)) {
      const before = session.colorScheme;
      session.desktopScheme = preference ?? fromFiles();
      if (session.colorScheme !== before) session.changeSettings({ color_scheme: "auto" });
      resolve();
    }
  };
  // Without a bus, the files have the last word.
  listen().then(resolve, () => resolve());
  after(session.settings.color_scheme === "auto" ? PORTAL_WAIT_MS : 0, resolve);
  return promise;
}
