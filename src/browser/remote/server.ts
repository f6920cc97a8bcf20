import { describeFileError, exists } from "../../config/mod.ts";
import type { Browser } from "../window/browser.ts";
import { SOCKET_FOLDER, withSocketAddress } from "./sockets.ts";

/** Listens for `mulita --remote` and Dillo's `dilloc`, in a folder that only the user can open. */
export async function serveRemote(browser: Browser): Promise<void> {
  const { session } = browser;
  const { profile } = session.config;
  const name = String(Deno.pid);
  const path = profile.path(`${SOCKET_FOLDER}/${name}`);
  const remove = (): void => void (exists(path) && Deno.removeSync(path));
  try {
    Deno.chmodSync(profile.createDirectory(SOCKET_FOLDER), 0o700);
    remove();
    const listener = withSocketAddress(profile, name, (address) => Deno.listen(address));
    Deno.chmodSync(path, 0o600);
    addEventListener("unload", remove);
    browser.application.finished.then(() => listener.close());
    for await (const connection of listener) {
      import("./requests.ts").then(({ answer }) => answer(browser, connection));
    }
  } catch (error) {
    session.warn(`--remote will not work: cannot listen on ${path}: ${describeFileError(error)}`);
  }
}
