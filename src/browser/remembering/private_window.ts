// A private window is a process of its own, so that it shares no cookie, login or cache with this.
import { startAgain } from "../../fltk_like/own_process.ts";
import type { CommandContext } from "../window/command.ts";

export function openPrivateWindow({ browser, window }: CommandContext): void {
  const local = browser.session.gateway.loader.setup.localOnly ? ["--local"] : [];
  startAgain(["--private", ...local]).then(({ code, signal }) => {
    if (code !== 0 && !signal) window.setStatus(`The private window ended with status ${code}`);
  });
}
