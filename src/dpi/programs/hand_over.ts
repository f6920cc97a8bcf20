// Commands from mailcap, browsecap and the rules, which take a body or a URL.
import { streamOf, writeAll } from "../../net/bytes.ts";
import { causeOf, type Effect, LoadError, type Request } from "../../net/message.ts";
import { extractMimeType } from "../../net/mime_type.ts";
import { describeWriteError } from "../../net/partial_file.ts";
import { isHeadless } from "../../net/prompter.ts";
import { variable } from "../../net/settings.ts";
import { extensionOf } from "../../net/urls.ts";
import { onAbort, orAbort, within } from "../../net/waiting.ts";
import type { Content } from "../content.ts";
import type { Services } from "../services.ts";
import { userCommand } from "./environment.ts";
import { type Command, describeExit, Program } from "./program.ts";
import { fillCommand, type Placeholders, placeholdersOf, urlPlaceholders } from "./template.ts";

/** A failure within this time is an error page; a later one is a line in the status bar. */
const START_MILLISECONDS = 400;

export interface Invocation {
  readonly command: Command;
  /** For standard input. */
  readonly input: AsyncIterable<Uint8Array>;
  /** The private folder of the temporary file, if there is one. */
  readonly folder: string | null;
}

export function filledCommand(
  template: string,
  placeholders: Placeholders,
  request: Request,
  services: Services,
  content?: Content,
): Command {
  const { text, environment } = fillCommand(template, placeholders);
  const command = userCommand(text, request, services, content);
  return { ...command, name: template, environment: { ...command.environment, ...environment } };
}

export function contentPlaceholders(content: Content, file?: string): Placeholders {
  const parameters = extractMimeType(content.headers.get("content-type"))?.parameters;
  const ofUrl = urlPlaceholders(content.url);
  return (name) => {
    if (name.startsWith("{")) return parameters?.get(name.slice(1, -1).toLowerCase()) ?? "";
    return name === "s" ? file : name === "t" ? content.mimeType : ofUrl(name);
  };
}

/** With `%s`, the whole body is first saved to a file; without, it is piped as it comes. */
export async function invocationFor(
  template: string,
  content: Content,
  services: Services,
  nameTemplate?: string,
): Promise<Invocation> {
  const fill = (file?: string): Command =>
    filledCommand(template, contentPlaceholders(content, file), content.request, services, content);
  if (!placeholdersOf(template).has("s")) {
    return { command: fill(), input: content.body, folder: null };
  }
  const extension = extensionOf(content.url);
  const name = nameTemplate?.replaceAll("%s", "file").replaceAll("/", "_") ??
    `file${extension && `.${extension}`}`;
  const folder = await Deno.makeTempDir({ prefix: "mulita-" });
  try {
    using file = await Deno.open(`${folder}/${name}`, {
      write: true,
      createNew: true,
      mode: 0o600,
    });
    for await (const chunk of content.body) await writeAll(file, chunk);
  } catch (error) {
    removeFolder(folder);
    if (error instanceof LoadError) throw error;
    throw new LoadError(`cannot write a temporary file: ${describeWriteError(error)}`);
  }
  return { command: fill(`${folder}/${name}`), input: streamOf([]), folder };
}

export function removeFolder(folder: string | null): void {
  try {
    if (folder !== null) Deno.removeSync(folder, { recursive: true });
  } catch {
    // The program has removed it itself.
  }
}

/**
 * Starts a program that shows or plays something itself. It outlives the tab and the browser.
 * Headless, like a command in a pipeline, we wait until it ends.
 */
export async function handOver(
  invocation: Invocation,
  request: Request,
  services: Services,
  options: { readonly content?: Content; readonly needsTerminal?: boolean } = {},
): Promise<Effect> {
  const command = freeStanding(invocation, options.needsTerminal ?? false, services);
  const program = new Program(command, services, null);
  options.content?.outliveRequest();
  const feeding = command.input ? Promise.resolve() : program.feed(invocation.input);
  services.inBackground(feeding.finally(() => options.content?.cancel()));
  const outcome = (async () => {
    const [status] = await Promise.all([
      program.exit.finally(() => options.content?.cancel()),
      feeding.catch((error) => {
        if (!options.content?.released.aborted) throw error;
      }),
    ]);
    if (!status.success) throw await program.lateFailure(describeExit(status));
  })();
  const undo = onAbort(request.signal, () => program.end());
  try {
    const patience = isHeadless(services.setup.user) ? Infinity : START_MILLISECONDS;
    await orAbort(within(patience, outcome), request.signal);
  } finally {
    undo();
  }
  program.release();
  outcome.catch((error) => request.onStatus?.(causeOf(error)));
  return { kind: "handled", message: `Opened with ${command.name}` };
}

/**
 * The browser may be gone before it ends. So a shell around it removes the temporary file, and
 * keeps it from being killed for writing to a standard error that nobody reads.
 */
function freeStanding(
  { command, folder }: Invocation,
  needsTerminal: boolean,
  { setup }: Services,
): Command {
  const script =
    'trap \'[ -z "$0" ] || rm -rf -- "$0"\' EXIT; trap exit TERM HUP; trap "" PIPE; "$@"';
  const words = ["/bin/sh", "-c", script, folder ?? "", command.path, ...command.arguments ?? []];
  const hasTerminal = needsTerminal && Deno.stdin.isTerminal() && Deno.stdout.isTerminal();
  if (needsTerminal && !hasTerminal) {
    words.unshift(variable(setup, "TERMINAL") || "x-terminal-emulator", "-e");
  }
  return {
    ...command,
    path: words[0],
    arguments: words.slice(1),
    discardsOutput: true,
    input: hasTerminal ? "terminal" : undefined,
  };
}
