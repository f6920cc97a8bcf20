import { concat } from "../../lout/concat.ts";
import { afterRunning } from "../../lout/running_time.ts";
import { ByteReader } from "../../net/byte_reader.ts";
import { decodeUtf8, NO_BYTES } from "../../net/bytes.ts";
import { causeOf, LoadError } from "../../net/message.ts";
import { UploadError } from "../../net/upload.ts";
import { onAbort, silenceSecondsOf, SilenceWatch, within } from "../../net/waiting.ts";
import type { Services } from "../services.ts";
import { ProcessGroups, signalGroup } from "./process_groups.ts";

const KEPT_ERROR_BYTES = 8192;
/** From the polite signal to the one that cannot be ignored. */
const GRACE_MILLISECONDS = 500;
/** How long a program that has closed its output is given to say how it ended. */
const EXIT_MILLISECONDS = 2000;

export interface Command {
  /** How messages call it. */
  readonly name: string;
  readonly path: string;
  readonly arguments?: readonly string[];
  /** Added to the browser's; null removes a variable. */
  readonly environment?: Readonly<Record<string, string | null>>;
  readonly folder?: string;
  /** In place of a pipe: a descriptor of ours, or the browser's terminal. */
  readonly input?: number | "terminal";
  /** Nobody will read it. */
  readonly discardsOutput?: boolean;
}

class ProgramError extends LoadError {}

/** A child process in a group of its own, so that its children end with it. */
export class Program {
  readonly name: string;
  /** Standard output. Its end is an error if the program has failed. */
  readonly output: ByteReader;
  readonly watch: SilenceWatch;
  readonly exit: Promise<Deno.CommandStatus>;
  private readonly child: Deno.ChildProcess;
  private readonly input: WritableStreamDefaultWriter<Uint8Array> | null;
  private readonly errorsRead: Promise<void>;
  private readonly groups: ProcessGroups;
  private errors = NO_BYTES;

  /** It is ended when `signal` is aborted, or with the browser. Without a signal it runs free. */
  constructor(command: Command, services: Services, signal: AbortSignal | null) {
    signal?.throwIfAborted();
    this.name = command.name;
    const child = this.child = spawn(command, services);
    this.exit = child.status;
    this.input = command.input === undefined ? child.stdin.getWriter() : null;
    this.errorsRead = this.keepErrors(child.stderr);
    const seconds = silenceSecondsOf(services.setup);
    this.watch = new SilenceWatch(
      seconds,
      () => this.failure(`hangs: it was silent for ${seconds} seconds`),
    );
    const stdout = command.discardsOutput ? null : child.stdout.getReader();
    this.output = new ByteReader(async () => {
      const { value } = await this.watch.guard(stdout!.read());
      return value ?? await this.checkExit();
    });
    this.groups = services.part(ProcessGroups);
    if (signal === null) return;
    this.groups.add(child.pid);
    onAbort(signal, () => {
      stdout?.cancel().catch(() => {});
      this.end();
    });
  }

  /** False if the program no longer reads. That is its right, and no error. */
  write(bytes: Uint8Array): Promise<boolean> {
    return this.input!.write(bytes).then(() => true, () => false);
  }

  /** Writes all of `body`, and closes the input. Rejects only if `body` does. */
  async feed(body: AsyncIterable<Uint8Array>): Promise<void> {
    const source = ByteReader.from(body);
    try {
      for (let chunk; (chunk = await this.watch.excuse(source.read())) !== null;) {
        if (!await this.write(chunk)) break;
      }
    } finally {
      this.closeInput();
    }
  }

  closeInput(): void {
    this.input?.close().catch(() => {});
  }

  /** An error that names the program and carries what it wrote to standard error. */
  failure(what: string): LoadError {
    return new ProgramError(`the program "${this.name}" ${what}`, decodeUtf8(this.errors).trim());
  }

  /** The same, once the program has had a moment to finish what it is writing. */
  async lateFailure(what: string): Promise<LoadError> {
    await within(GRACE_MILLISECONDS, this.errorsRead);
    return this.failure(what);
  }

  /** Reads from the output, and puts the program's name on any complaint about it. */
  async parse<Value>(read: (output: ByteReader) => Promise<Value>): Promise<Value> {
    try {
      return await read(this.output);
    } catch (error) {
      if (error instanceof ProgramError || error instanceof UploadError) throw error;
      throw await this.lateFailure(`gave a bad answer: ${causeOf(error)}`);
    }
  }

  /** Throws if the program has ended badly, or does so soon. */
  async checkExit(milliseconds: number = EXIT_MILLISECONDS): Promise<null> {
    this.closeInput();
    const status = await within(milliseconds, this.exit);
    if (status === null || status.success) return null;
    throw await this.lateFailure(describeExit(status));
  }

  /** Lets the browser exit while it runs. */
  release(): void {
    this.child.unref();
  }

  end(): void {
    this.watch.interrupt(this.failure("was stopped"));
    this.input?.abort().catch(() => {});
    const { groups, child: { pid } } = this;
    if (!signalGroup(pid, "SIGTERM")) return void groups.delete(pid);
    afterRunning(GRACE_MILLISECONDS, () => {
      if (groups.delete(pid)) signalGroup(pid, "SIGKILL");
    });
  }

  private async keepErrors(stream: ReadableStream<Uint8Array>): Promise<void> {
    for await (const chunk of stream) {
      this.errors = concat([this.errors, chunk]).slice(-KEPT_ERROR_BYTES);
    }
  }
}

export function describeExit({ code, signal }: Deno.CommandStatus): string {
  if (signal) return `crashed (${signal})`;
  // The statuses by which the shell says so.
  if (code === 127) return "was not found, or needs a program that was not found";
  return code === 126 ? "cannot be run" : `failed with status ${code}`;
}

function environmentOf(
  command: Command,
  { setup }: Services,
): Pick<Deno.CommandOptions, "clearEnv" | "env"> {
  const own = Object.entries(command.environment ?? {});
  // Inheriting is the only way to pass on a value that is not UTF-8, but cannot remove a variable.
  const clearEnv = setup.environment !== undefined ||
    own.some(([name, value]) => value === null && Deno.env.has(name));
  const base = clearEnv ? setup.environment ?? Deno.env.toObject() : {};
  const variables = Object.entries({ ...base, ...command.environment })
    .filter((entry): entry is [string, string] => entry[1] !== null);
  return { clearEnv, env: Object.fromEntries(variables) };
}

function spawn(command: Command, services: Services): Deno.ChildProcess {
  const usesTerminal = command.input === "terminal";
  try {
    return new Deno.Command(command.path, {
      args: [...command.arguments ?? []],
      cwd: command.folder,
      ...environmentOf(command, services),
      // Deno takes a descriptor here, for Node's sake, though its types do not say so.
      stdin: usesTerminal ? "inherit" : (command.input ?? "piped") as "piped",
      stdout: usesTerminal ? "inherit" : command.discardsOutput ? "null" : "piped",
      stderr: "piped",
      detached: !usesTerminal,
    }).spawn();
  } catch (error) {
    const cause = error instanceof Deno.errors.NotFound
      ? "was not found"
      : `cannot be run: ${causeOf(error).replace(/^.*': /s, "")}`;
    throw new LoadError(`the program "${command.name}" ${cause}`);
  }
}
