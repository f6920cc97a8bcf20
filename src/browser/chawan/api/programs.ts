// The extern* family. A page's address reaches a command as a variable, never as part of its text.
import { LoadError } from "../../../net/message.ts";
import type { HistoryEntry } from "../../navigation/history.ts";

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

/** The command's output, "" if that is not piped; null if it failed. */
export async function runProgram(command: string, options: RunOptions): Promise<string | null> {
  return resultOf(await programFor(command, options).output(), options);
}

/** For a script that cannot await. The window stops until the command has ended. */
export function runProgramSync(command: string, options: RunOptions): string | null {
  return resultOf(programFor(command, options).outputSync(), options);
}

function programFor(command: string, { about, stdout, input }: RunOptions): Deno.Command {
  const options = { env: variablesFor(about), stdin: "null", stdout, stderr: "inherit" } as const;
  if (input === undefined) return new Deno.Command("sh", { args: ["-c", command], ...options });
  // Nothing can be written to a pipe while this thread waits, so the input goes through a file.
  const file = Deno.makeTempFileSync({ prefix: "mulita-" });
  Deno.writeTextFileSync(file, input);
  const args = ["-c", 'exec <"$1"; rm -f -- "$1"; exec sh -c "$0"', command, file];
  return new Deno.Command("sh", { args, ...options });
}

function resultOf(output: Deno.CommandOutput, { stdout }: RunOptions): string | null {
  if (!output.success) return null;
  return stdout === "piped" ? new TextDecoder().decode(output.stdout) : "";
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
