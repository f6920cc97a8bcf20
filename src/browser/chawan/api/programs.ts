// The extern* family. A page's address reaches a command as a variable, never as part of its text.
import { LoadError } from "../../../net/message.ts";
import type { HistoryEntry } from "../../history.ts";

export interface RunOptions {
  /** The page that CHA_URL and CHA_CHARSET describe; null leaves them unset. */
  readonly about: HistoryEntry | null;
  readonly stdout: "inherit" | "piped" | "null";
  readonly input?: string;
}

function variablesFor(entry: HistoryEntry | null): Record<string, string> {
  const pid = { MULITA_PID: String(Deno.pid) };
  const charset = entry?.visit.page?.document.encoding ?? "utf-8";
  return entry ? { ...pid, CHA_URL: entry.url.href, CHA_CHARSET: charset.toUpperCase() } : pid;
}

/** Waits for the command, since the API returns its result. Null if it failed, else its output. */
export function runAndWait(command: string, { about, stdout, input }: RunOptions): string | null {
  // Nothing can be written to a pipe while this thread waits, so the input goes through a file.
  const file = input === undefined ? "/dev/null" : Deno.makeTempFileSync({ prefix: "mulita-" });
  try {
    if (input !== undefined) Deno.writeTextFileSync(file, input);
    const args = ["-c", 'exec sh -c "$0" <"$1"', command, file];
    const output = new Deno.Command("sh", {
      args,
      env: variablesFor(about),
      stdout,
      stderr: "inherit",
    }).outputSync();
    return !output.success
      ? null
      : stdout === "piped"
      ? new TextDecoder().decode(output.stdout)
      : "";
  } finally {
    if (input !== undefined) Deno.removeSync(file);
  }
}

/** The command's output for `input`. Aborting `signal` ends it. */
export async function filterThrough(
  command: string,
  input: AsyncIterable<Uint8Array>,
  about: HistoryEntry,
  signal: AbortSignal,
): Promise<Uint8Array> {
  const pipes = { stdin: "piped", stdout: "piped", stderr: "piped" } as const;
  const child = new Deno.Command("sh", {
    args: ["-c", command],
    env: variablesFor(about),
    signal,
    ...pipes,
  }).spawn();
  // A filter need not read all of its input.
  ReadableStream.from(input).pipeTo(child.stdin).catch(() => {});
  const { code, stdout, stderr } = await child.output();
  if (code !== 0) {
    throw new LoadError(`"${command}" ended with status ${code}`, new TextDecoder().decode(stderr));
  }
  return stdout;
}
