import { encodeUtf8 } from "../../net/bytes.ts";

/** Each line lists the groups anew. The input ends when the browser does, however that comes. */
const WATCHDOG = "while read -r line; do groups=$line; done; kill -s KILL -- $groups";

/** The process groups of the programs that must not outlive the browser. */
export class ProcessGroups {
  private readonly leaders = new Set<number>();
  private watchdog: WritableStreamDefaultWriter<Uint8Array> | null = null;

  add(leader: number): void {
    this.leaders.add(leader);
    this.watchdog ??= startWatchdog();
    this.report();
  }

  /** Returns whether it was there. */
  delete(leader: number): boolean {
    const wasThere = this.leaders.delete(leader);
    if (wasThere) this.report();
    return wasThere;
  }

  close(): void {
    for (const leader of this.leaders) signalGroup(leader, "SIGKILL");
    this.leaders.clear();
    this.report();
    this.watchdog?.close().catch(() => {});
    this.watchdog = null;
  }

  private report(): void {
    const groups = [...this.leaders].map((leader) => -leader);
    this.watchdog?.write(encodeUtf8(`${groups.join(" ")}\n`)).catch(() => {});
  }
}

/** Returns whether any of the group was there. */
export function signalGroup(leader: number, signal: Deno.Signal): boolean {
  try {
    Deno.kill(-leader, signal);
    return true;
  } catch {
    return false;
  }
}

/** For a browser that crashes or is killed, and so cannot end its programs itself. */
function startWatchdog(): WritableStreamDefaultWriter<Uint8Array> {
  const shell = new Deno.Command("/bin/sh", {
    args: ["-c", WATCHDOG, "mulita-watchdog"],
    cwd: "/",
    clearEnv: true,
    stdin: "piped",
    stdout: "null",
    stderr: "null",
    detached: true,
  }).spawn();
  shell.unref();
  return shell.stdin.getWriter();
}
