// The command "fill-login".
import { focusedInput } from "../../dw/input/keys.ts";
import { LoginFields } from "../../html/forms/login_fields.ts";
import type { HtmlDocument } from "../../html/mod.ts";
import { isHttp } from "../../net/urls.ts";
import { ask } from "../dialogs/questions.ts";
import type { Page } from "../page/page.ts";
import { describeError } from "../terminal.ts";
import type { BrowserWindow } from "../window/browser_window.ts";
import type { CommandContext } from "../window/command.ts";
import type { OfferedLogin } from "./login.ts";
import { offersFor } from "./managers.ts";

const ASKING = "Asking your password manager for";

/** The filling that is under way in each window. */
const fillings = new WeakMap<BrowserWindow, AbortController>();

/** Returns at once, since keys are held back for as long as a command runs. */
export function fillLogin({ window, tab }: CommandContext): void {
  fillings.get(window)?.abort();
  const filling = new AbortController();
  fillings.set(window, filling);
  const stop = (): void => filling.abort();
  const connections = [window.pageChanged.connect(stop), window.shell.closed.connect(stop)];
  fill(window, tab.page!, filling.signal)
    .catch((error) => filling.signal.aborted ? "" : `No login was filled: ${describeError(error)}`)
    .then((message) => {
      for (const disconnect of connections) disconnect();
      const isStale = tab.message.startsWith(ASKING);
      if (fillings.get(window) === filling && (message || isStale)) tab.notify(message);
    });
}

/** Answers with a line for the status bar. */
async function fill(window: BrowserWindow, page: Page, signal: AbortSignal): Promise<string> {
  const [document, fields] = findFields(page);
  const { initiator: url, policy } = document.parts;
  if (!isHttp(url) || policy.isOriginOpaque) throw new Error("the form is of no web site's origin");
  const foreign = fields.targets.find(({ origin }) => origin !== url.origin);
  if (foreign && !await mayGoElsewhere(window, url, foreign, signal)) return "";

  window.setStatus(`${ASKING} ${url.origin}…`);
  const offers = await offersFor(url, window.session.settings.password_command.trim(), signal);
  signal.throwIfAborted();
  if (offers.length === 0) throw new Error(`your password manager has none for ${url.origin}`);
  const login = await (await choose(window, offers, url, signal))?.read();
  if (!login) return "";

  signal.throwIfAborted();
  // A frame may have gone elsewhere meanwhile, and more of the form may have come.
  const isUnchanged = page.documents.includes(document) && fields.isOnShow &&
    fields.targets.every(({ origin }) => origin === url.origin || origin === foreign?.origin);
  if (!isUnchanged) throw new Error("the page has changed");
  if (!fields.fill(login.user, login.password)) throw new Error("it names no user");
  return `Filled in the login for ${url.origin}`;
}

/** A frame of another origin is filled only while the keyboard is in it. */
function findFields(page: Page): [HtmlDocument, LoginFields] {
  const { layout } = focusedInput(page.layout);
  const focused = page.documents.find((each) => each.layout === layout) ?? page.document;
  const { origin } = focused.parts.initiator;
  const alike = page.documents.filter(({ parts }) => parts.initiator.origin === origin);
  for (const document of [focused, ...alike]) {
    const fields = LoginFields.in(document.parts);
    if (fields) return [document, fields];
  }
  throw new Error("there is no login form here. If it is in a frame, click in it first");
}

/** Whoever can write on a page could have put the form there. */
async function mayGoElsewhere(
  window: BrowserWindow,
  own: URL,
  target: URL,
  signal: AbortSignal,
): Promise<boolean> {
  const where = target.origin === "null" ? `a ${target.protocol} address` : target.origin;
  const answer = await ask(window, {
    title: "This form goes to another address",
    message: `It would send your login for ${own.origin} to ${where}.`,
    buttons: ["Fill it in", "Cancel"],
    signal,
  });
  return answer?.button === 0;
}

async function choose(
  window: BrowserWindow,
  offers: readonly OfferedLogin[],
  { origin }: URL,
  signal: AbortSignal,
): Promise<OfferedLogin | null> {
  if (offers.length === 1) return offers[0];
  const labels = offers.map(({ label }) => label || "(no name)");
  const options = labels.map((label, at) =>
    labels.indexOf(label) < at ? `${label} (${at + 1})` : label
  );
  const answer = await ask(window, {
    title: `Which login for ${origin}?`,
    fields: [{ kind: "choice", options, selected: 0 }],
    buttons: ["Cancel", "Fill in"],
    signal,
  });
  return answer?.button === 1 ? offers[options.indexOf(answer.values[0])] : null;
}
