// Runs a password manager. Nothing that it prints is shown or logged, since it may hold a password.
import { ProcessGroups, signalGroup } from "../../dpi/programs/process_groups.ts";
import { describeExit } from "../../dpi/programs/program.ts";
import { readAtMost } from "../../lout/concat.ts";
import { describeLimit, LIMITS } from "../../lout/limits.ts";
import { decodeUtf8 } from "../../net/bytes.ts";
import { onAbort } from "../../net/waiting.ts";

export interface Printed {
  readonly output: string;
  readonly errors: string;
  /** Why it failed, to follow its name; null if it did not. */
  readonly failure: string | null;
}

const groups = new ProcessGroups();

/** It may wait long for a passphrase, so only `signal` ends it. */
export async function runManager(
  [program, ...args]: readonly string[],
  signal: AbortSignal,
  env: Record<string, string> = {},
): Promise<Printed> {
  signal.throwIfAborted();
  const pipes = { stdin: "null", stdout: "piped", stderr: "piped" } as const;
  const child = spawn(program, { args, env, ...pipes, detached: true });
  const end = (): void => void signalGroup(child.pid, "SIGKILL");
  groups.add(child.pid);
  const undo = onAbort(signal, end);
  try {
    const [output, errors, status] = await Promise.all([
      readLimited(child.stdout),
      readLimited(child.stderr),
      child.status,
    ]);
    signal.throwIfAborted();
    return { output, errors, failure: status.success ? null : describeExit(status) };
  } catch (error) {
    end();
    throw error;
  } finally {
    undo();
    groups.delete(child.pid);
  }
}

/** What it printed. Throws if it failed. */
export function outputOf(name: string, { output, failure }: Printed): string {
  if (failure !== null) throw new Error(`${name} ${failure}`);
  return output;
}

function spawn(program: string, options: Deno.CommandOptions): Deno.ChildProcess {
  try {
    return new Deno.Command(program, options).spawn();
  } catch (error) {
    throw error instanceof Deno.errors.NotFound ? new Error(`${program} is not installed`) : error;
  }
}

async function readLimited(stream: ReadableStream<Uint8Array>): Promise<string> {
  const bytes = await readAtMost(stream, LIMITS.loginBytes.value);
  if (!bytes) throw new Error(`the password manager went past ${describeLimit(LIMITS.loginBytes)}`);
  return decodeUtf8(bytes);
}
