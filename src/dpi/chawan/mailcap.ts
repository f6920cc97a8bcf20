import type { TextFile } from "../../config/mod.ts";
import type { Request } from "../../net/message.ts";
import { isUserMade } from "../../net/policy.ts";
import { isHeadless } from "../../net/prompter.ts";
import { within } from "../../net/waiting.ts";
import { type Content, withBody, withType } from "../content.ts";
import { offerToSave, type Presentation, type Step } from "../presentation.ts";
import { startFilter } from "../programs/filter.ts";
import {
  contentPlaceholders,
  filledCommand,
  handOver,
  invocationFor,
  removeFolder,
} from "../programs/hand_over.ts";
import { Program } from "../programs/program.ts";
import { type Placeholders, placeholdersOf } from "../programs/template.ts";
import type { Services } from "../services.ts";
import { entryMatches, type MailcapEntry, outputTypeOf, parseMailcap } from "./mailcap_file.ts";

const TEST_MILLISECONDS = 5000;

/** Uses the first entry that fits. Returns the content as it is if none does. */
export async function openWithMailcap(
  original: Content,
  files: readonly TextFile[],
  mustAsk: boolean,
  presentation: Presentation,
): Promise<Step> {
  const { request, services } = presentation;
  if (mustAsk && isHeadless(services.setup.user)) return original;
  let content = original;
  for (const entry of files.flatMap(parseMailcap)) {
    if (!entryMatches(entry, content.mimeType, content.url)) continue;
    if (entry.fields.has("type")) {
      if (!mustAsk) content = withType(content, entry.command);
      continue;
    }
    if (content.mimeType === "text/html" || content.mimeType === "text/plain") continue;
    if (outputTypeOf(entry) === null && request.purpose !== "navigation") continue;
    if (!mustAsk && !await presentation.mayRun(entry.command)) break;
    // A test is itself a program, so it too waits for a click.
    if (entry.fields.has("test") && mustAsk && !isUserMade(request)) continue;
    if (!await passesTest(entry, contentPlaceholders(content), request, services)) continue;
    return mustAsk ? askAndRun(entry, content, presentation) : run(entry, content, presentation);
  }
  return content;
}

export async function passesTest(
  { fields }: MailcapEntry,
  placeholders: Placeholders,
  request: Request,
  services: Services,
): Promise<boolean> {
  const test = fields.get("test");
  if (test === undefined) return true;
  if (placeholdersOf(test).has("s")) return false;
  const command = { ...filledCommand(test, placeholders, request, services), discardsOutput: true };
  const life = new AbortController();
  const program = new Program(command, services, AbortSignal.any([life.signal, request.signal]));
  program.closeInput();
  const status = await within(TEST_MILLISECONDS, program.exit);
  life.abort();
  return status?.success ?? false;
}

async function askAndRun(
  entry: MailcapEntry,
  content: Content,
  presentation: Presentation,
): Promise<Step> {
  const { request: { signal }, services } = presentation;
  const message =
    `${content.url.href}\nis of type ${content.mimeType}. ${entry.origin} opens that with:\n${entry.command}`;
  const answer = await services.setup.user.choose({
    title: "Open with a program?",
    message,
    signal,
  }, ["Open", "Save", "Cancel"]);
  if (answer === 0) return run(entry, content, presentation);
  if (answer === 1) return offerToSave(content);
  content.cancel();
  return { kind: "handled", message: "Not opened" };
}

async function run(
  entry: MailcapEntry,
  content: Content,
  { request, services }: Presentation,
): Promise<Step> {
  const outputType = outputTypeOf(entry);
  const needsTerminal = outputType === null && entry.fields.has("needsterminal");
  // The terminal takes the place of standard input, so the body must come from a file.
  const template = needsTerminal && !placeholdersOf(entry.command).has("s")
    ? `(${entry.command}) <%s`
    : entry.command;
  const invocation = await invocationFor(
    template,
    content,
    services,
    entry.fields.get("nametemplate"),
  );
  if (outputType === null) {
    return handOver(invocation, request, services, { content, needsTerminal });
  }
  const { command, input, folder } = invocation;
  const output = await startFilter(
    { ...content, body: input },
    command,
    services,
    () => removeFolder(folder),
  );
  const converted = withBody(content, output, outputType, "utf-8");
  if (entry.fields.has("saveoutput")) return offerToSave(converted);
  const headers = new Map(converted.headers);
  headers.delete("content-disposition");
  const needs = { styling: entry.fields.has("needsstyle"), images: entry.fields.has("needsimage") };
  return { ...converted, headers, needs };
}
