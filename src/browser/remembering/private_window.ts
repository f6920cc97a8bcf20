// A private window is a process of its own, so that it shares no cookie, login or cache with this.
import { decodeUtf8 } from "../../net/bytes.ts";
import type { CommandContext } from "../window/command.ts";

/** As this process was started, with what the launcher set for Deno and has since been undone. */
function ownStart(file: "cmdline" | "environ"): string[] {
  return decodeUtf8(Deno.readFileSync(`/proc/self/${file}`)).split("\0").slice(0, -1);
}

export function openPrivateWindow({ browser, window }: CommandContext): void {
  const words = ownStart("cmdline");
  const runtime = words.slice(1, words.length - Deno.args.length);
  const local = browser.session.gateway.loader.setup.localOnly ? ["--local"] : [];
  const variables = ownStart("environ").map((line) => line.split(/=(.*)/s, 2));
  const child = new Deno.Command(Deno.execPath(), {
    args: [...runtime, "--private", ...local],
    env: Object.fromEntries(variables.filter(([name, value]) => name && value !== undefined)),
    stdin: "null",
    stdout: "null",
    stderr: "null",
    // It outlives this browser, and the terminal of that.
    detached: true,
  }).spawn();
  child.unref();
  child.status.then(({ code, signal }) => {
    if (code !== 0 && !signal) window.setStatus(`The private window ended with status ${code}`);
  });
}
