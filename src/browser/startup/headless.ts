// --screenshot and --dump.
// @start-up headless
import { type Config, describeFileError } from "../../config/mod.ts";
import { HeadlessView } from "../../fltk_like/headless.ts";
import { SystemError } from "../../fltk_like/library.ts";
import { LoadError } from "../../net/message.ts";
import { REFUSE_ALL } from "../../net/prompter.ts";
import { displayUrl } from "../address.ts";
import { requestFor } from "../navigation/destination.ts";
import { Load, type LoadOutcome } from "../navigation/load.ts";
import type { PageContent } from "../page/content.ts";
import { Engine } from "../page/engine.ts";
import { Page } from "../page/page.ts";
import { createPlatform } from "../page/platform.ts";
import type { Session } from "../session/session.ts";
import { describeError, OutputClosed, print, printError, withoutControls } from "../terminal.ts";
import type { CommandLine } from "./command_line.ts";
import { openSession } from "./open_session.ts";

/** Does each URL in turn, whatever became of the ones before. Returns the exit status. */
export async function runHeadless(config: Config, line: CommandLine): Promise<number> {
  const session = await openSession(config, REFUSE_ALL, line.localOnly);
  session.closeOnExit();
  if (config.settings.remember) {
    (await import("../remembering/records.ts")).Records.of(session).followHsts();
  }
  let engine: Engine | undefined;
  let status = 0;
  for (const [index, operand] of line.operands.entries()) {
    let name = operand;
    try {
      const url = session.urlFromArgument(operand);
      name = displayUrl(url);
      if (line.dump === "source") await dumpSource(session, url);
      if (line.dump === "source" && !line.screenshot) continue;
      await render(
        engine ??= new Engine(session, createPlatform(session.settings), true),
        url,
        line,
        index + 1,
      );
    } catch (error) {
      if (error instanceof OutputClosed) break;
      if (error instanceof SystemError) throw error;
      printError(`${name.length > 300 ? `${name.slice(0, 300)}…` : name}: ${describeError(error)}`);
      if (error instanceof LoadError && error.detail) printError(error.detail.trimEnd());
      status = 1;
    }
  }
  await session.gateway.idle();
  return status;
}

async function dumpSource(session: Session, url: URL): Promise<void> {
  const destination = { url: session.pageWanted.emit(url) ?? url };
  const content = await session.gateway.source(
    requestFor(destination, new AbortController().signal),
  );
  for await (const chunk of content.body) print(chunk);
}

/** What arrived of a page that was cut short is written too, before the failure is thrown. */
async function render(engine: Engine, url: URL, line: CommandLine, number: number): Promise<void> {
  const { settings } = engine.session;
  const { width, height } = line.geometry ?? settings.geometry;
  const load = new Load(engine.session, { url });
  const view = new HeadlessView(width, height);
  let page: Page | undefined;
  try {
    const outcome = await load.outcome;
    if (outcome.kind === "handled") return printError(`${displayUrl(url)}: ${outcome.message}`);
    const content = contentOf(outcome);
    page = new Page(engine, content, { viewport: { width, height }, pixelRatio: 1 });
    page.notified.connect((message) => engine.session.warn(`${displayUrl(url)}: ${message}`));
    page.layout.attachView(view);
    await unlessAnythingThrows(page.document.loaded());
    await page.layout.settle();
    if (line.screenshot) {
      saveScreenshot(line.screenshot.replaceAll("%d", String(number)), await view.screenshot());
    }
    if (line.dump === "boxes") print(`${JSON.stringify(describeBoxes(page))}\n`);
    if (line.dump === "layout") print(withoutControls(await layoutOf(page)));
    if (line.dump === "text") print(withoutControls(await textOf(page)));
    if (page.document.failure) throw page.document.failure;
  } finally {
    load.abort();
    page?.dispose();
  }
}

function contentOf(outcome: LoadOutcome): PageContent {
  if (outcome.kind === "page") return outcome.content;
  if (outcome.kind === "download") {
    throw new LoadError(`cannot show ${outcome.mimeType}; "--dump source" prints its bytes`);
  }
  throw new LoadError("the plugin sent no page");
}

/** An exception in a timer or a callback belongs to the page in hand, and must end the wait. */
async function unlessAnythingThrows(work: Promise<void>): Promise<void> {
  const { promise: thrown, reject } = Promise.withResolvers<never>();
  const controller = new AbortController();
  const { signal } = controller;
  addEventListener("error", (event) => reject(event.error), { signal });
  addEventListener("unhandledrejection", (event) => reject(event.reason), { signal });
  try {
    await Promise.race([work, thrown]);
  } finally {
    controller.abort();
  }
}

function saveScreenshot(path: string, png: Uint8Array): void {
  try {
    Deno.writeFileSync(path, png);
  } catch (error) {
    throw new Error(`cannot write ${path}: ${describeFileError(error)}`);
  }
}

function describeBoxes({ document }: Page): object {
  return { url: document.url.href, title: document.title, elements: document.elementBoxes() };
}

async function layoutOf({ layout }: Page): Promise<string> {
  const { dumpLayout } = await import("../../html/layout_dump.ts");
  return layout.rootFragment ? dumpLayout(layout.rootFragment) : "";
}

async function textOf({ layout }: Page): Promise<string> {
  const { pageText } = await import("../../dw/reading/plain_text.ts");
  const text = pageText(layout).trimEnd();
  return text === "" ? "" : `${text}\n`;
}
