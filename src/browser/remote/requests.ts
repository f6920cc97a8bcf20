// The commands of `mulita --remote`, which are those of Dillo's dilloc.
import { asList, asText } from "../../config/mod.ts";
import { limited } from "../../dpi/content.ts";
import { concat } from "../../lout/concat.ts";
import { afterRunning } from "../../lout/running_time.ts";
import { ByteReader } from "../../net/byte_reader.ts";
import {
  decodeUtf8,
  encodeUtf8,
  fromByteString,
  readAll,
  readChunk,
  textOfByteString,
  writeAll,
} from "../../net/bytes.ts";
import { decodeContent } from "../../net/content_coding.ts";
import { framingOf, readBody } from "../../net/http/framing.ts";
import { readHead } from "../../net/http/response_head.ts";
import { causeOf, type HeaderMap } from "../../net/message.ts";
import { parseInvocation } from "../actions/command_prompt.ts";
import type { Browser } from "../window/browser.ts";
import { loadOperand } from "../navigation/operand.ts";
import { sourceOf } from "../navigation/page_source.ts";
import type { Page } from "../page/page.ts";
import { withoutControls } from "../terminal.ts";
import type { BrowserWindow } from "../window/browser_window.ts";
import { REMOTE_HELP } from "./help.ts";

type RemoteReply = readonly [status: 0 | 1, output?: string | Uint8Array];

interface RemoteCall {
  readonly browser: Browser;
  readonly window: BrowserWindow;
  readonly argument: string;
  /** What the client sends after its line. */
  readonly input: ByteReader;
}

const DEFAULT_WAIT_SECONDS = 60;
const LONGEST_TIMER_MS = 2 ** 31 - 1;
const PAGE_COMMANDS = ["title", "dump", "hdump", "load", "cmd"];
const LONGEST_RELOAD_MS = 5000;
const OK: RemoteReply = [0];
let isSomeoneWaiting = false;

const HANDLERS: Readonly<Record<string, (call: RemoteCall) => RemoteReply | Promise<RemoteReply>>> =
  {
    ping: () => [0, "pong\n"],
    pid: () => [0, `${Deno.pid}\n`],
    help: () => [0, REMOTE_HELP],
    url: ({ window }) => [0, `${window.toolbar.location.text}\n`],
    title: ({ window }) => {
      const title = window.tab.page?.document.title;
      return title ? [0, `${withoutControls(title)}\n`] : [1];
    },
    open({ browser, window, argument }) {
      if (argument === "") return [1, "open needs an address\n"];
      window.tab.open({ url: browser.session.urlFromTyped(argument) });
      window.toolbar.location.finishEditing();
      return OK;
    },
    "open-tabs": openTabs,
    reload({ browser }) {
      browser.reloadAll();
      return OK;
    },
    ready: ({ window }) => [window.tab.isLoading ? 1 : 0],
    wait: waitUntilReady,
    status({ window, argument }) {
      window.setStatus(argument);
      return OK;
    },
    dump: dumpSource,
    hdump({ window }) {
      const { status, headers } = pageOf(window).content;
      const fields = [...headers].map(([name, value]) => `${name}: ${value}\n`);
      return [0, `HTTP/1.1 ${status}\n${withoutControls(textOfByteString(fields.join("")))}\n`];
    },
    async load({ window, input }) {
      const body = await readAll(readBody(input, "close"));
      const { page } = window.tab;
      const type = page?.content.mimeType.startsWith("text/") &&
        page.content.headers.get("content-type");
      // What `dump` prints is UTF-8, whatever the page was, and `load` takes that back.
      return replacePage(
        window,
        new Map([["content-type", `${(type || "text/html").split(";")[0]}; charset=utf-8`]]),
        body,
      );
    },
    async rawload({ window, input }) {
      const { status, headers } = await readHead(input);
      const body = decodeContent(headers, readBody(input, framingOf(status, headers)));
      const kept = [...headers].filter(([name]) =>
        !/^(content-(length|encoding)|transfer-encoding)$/.test(name)
      );
      return replacePage(window, new Map(kept), await readAll(body));
    },
    cmd({ browser, window, argument }) {
      const [name, invocation] = parseInvocation(argument);
      if (!browser.commands.get(name)) {
        return [1, `unknown command "${name}"; about:keys lists them\n`];
      }
      const hasRun = browser.runScripted(() => window.run(name, invocation));
      return hasRun ? OK : [1, `${name} has nothing to act on\n`];
    },
    quit({ browser }) {
      // After the reply is on its way.
      setTimeout(() => browser.application.quit(), 20);
      return OK;
    },
  };

/** Serves one connection. One that sends nothing is only looking for a live browser. */
export async function answer(browser: Browser, connection: Deno.Conn): Promise<void> {
  try {
    const scratch = new Uint8Array(65_536);
    const input = new ByteReader(() => readChunk(connection, scratch));
    const line = await input.readLine();
    if (line === null) return;
    const [status, output = ""] = await carryOut(browser, decodeUtf8(fromByteString(line)), input);
    const bytes = typeof output === "string" ? encodeUtf8(output) : output;
    await writeAll(connection, concat([encodeUtf8(`${status}\n`), bytes]));
  } catch {
    // The client went away, as dilloc does after `load`.
  } finally {
    connection[Symbol.dispose]();
  }
}

async function carryOut(browser: Browser, line: string, input: ByteReader): Promise<RemoteReply> {
  const [, name = "", argument = ""] = line.trim().match(/^(\S+)\s*(.*)$/s) ?? [];
  const [window] = browser.windows;
  if (!Object.hasOwn(HANDLERS, name)) return [1, `unknown command "${name}"; try "help"\n`];
  if (!window) return [1, "the last window has closed\n"];
  try {
    // An unloaded tab that has just been selected must answer as if it had kept its page.
    const isComingBack = window.tab.isUnloaded && window.tab.isLoading;
    if (isComingBack && PAGE_COMMANDS.includes(name)) await untilLoaded(window, LONGEST_RELOAD_MS);
    return await HANDLERS[name]({ browser, window, argument, input });
  } catch (error) {
    return [1, `${causeOf(error)}\n`];
  }
}

/** For `--new-tab`, which sends its operands as a JSON list. */
function openTabs({ browser, argument }: RemoteCall): RemoteReply {
  const { session } = browser;
  const operands = asList(JSON.parse(argument)).map(asText);
  if (session.gateway.loader.setup.localOnly) return [1, "this browser was started with --local\n"];
  if (operands.includes("-")) return [1, "standard input cannot be handed over\n"];
  const window = browser.active!;
  if (operands.length === 0) window.run("new-tab");
  for (const [index, operand] of operands.entries()) {
    window.addTab(index === 0).follow(loadOperand(session, operand));
  }
  window.shell.raise();
  return OK;
}

/** False if the current tab is still loading after that time. */
async function untilLoaded(window: BrowserWindow, milliseconds: number): Promise<boolean> {
  const { promise, resolve } = Promise.withResolvers<boolean>();
  const disconnect = window.changed.connect(() => !window.tab.isLoading && resolve(true));
  const cancelTimer = afterRunning(milliseconds, () => resolve(false));
  const hasLoaded = await promise;
  cancelTimer();
  disconnect();
  return hasLoaded;
}

function pageOf({ tab: { page } }: BrowserWindow): Page {
  if (!page || page.isErrorPage) throw new Error("the tab has no page");
  return page;
}

async function waitUntilReady({ window, argument }: RemoteCall): Promise<RemoteReply> {
  const seconds = argument === "" ? DEFAULT_WAIT_SECONDS : Number(argument);
  if (!(seconds >= 0)) return [1, `wait needs a number of seconds, not "${argument}"\n`];
  if (!window.tab.isLoading) return OK;
  if (isSomeoneWaiting) return [1, "another client is waiting\n"];
  isSomeoneWaiting = true;
  const isReady = await untilLoaded(window, Math.min(1000 * seconds || Infinity, LONGEST_TIMER_MS));
  isSomeoneWaiting = false;
  return isReady ? OK : [1, "timed out\n"];
}

async function dumpSource({ browser, window }: RemoteCall): Promise<RemoteReply> {
  const { encoding } = pageOf(window).document;
  const content = await sourceOf(browser.session, window.tab.history.current!.visit)(
    new AbortController().signal,
  );
  const bytes = await readAll(limited(content.body));
  return [
    0,
    content.mimeType.startsWith("image/") ? bytes : new TextDecoder(encoding).decode(bytes),
  ];
}

function replacePage(
  { browser, tab }: BrowserWindow,
  headers: HeaderMap,
  body: Uint8Array,
): RemoteReply {
  const entry = tab.history.current;
  if (!entry) return [1, "the tab has no page\n"];
  browser.session.gateway.loader.cache.replace(entry.url, headers, body);
  entry.visit.destination = { url: entry.url, isSupplied: true };
  tab.reload("history");
  return OK;
}
