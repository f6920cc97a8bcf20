// How the page on show came, for the site button and its panel.
import { isLoopback } from "../../lout/urls.ts";
import type { Tab } from "../navigation/tab.ts";
import type { Session } from "../session/session.ts";

export interface Connection {
  /** "local" is whatever crossed no network: a file, loopback, an error page, no page yet. */
  readonly kind: "secure" | "plain" | "excused" | "local";
  /** The page has a password field whose text would cross the network unencrypted. */
  readonly exposesPassword: boolean;
}

/** The schemes whose servers must prove who they are, with their usual ports. */
const SECURE_PORTS: Readonly<Record<string, number>> = {
  "https:": 443,
  "ftps:": 21,
  "gemini:": 1965,
  "sftp:": 22,
};

export function connectionOf({ page, url, shownUrl }: Tab, session: Session): Connection {
  // The location bar may show an address that has not answered yet.
  const isShown = url && shownUrl?.protocol === url.protocol && shownUrl.host === url.host;
  if (!page || page.isErrorPage || !isShown) {
    return { kind: "local", exposesPassword: false };
  }
  const exposesPassword = page.documents.some(({ parts }) => parts.forms.exposesPassword);
  return { kind: kindOf(url, session), exposesPassword };
}

function kindOf(url: URL, { gateway }: Session): Connection["kind"] {
  if (url.host === "") return "local";
  const port = SECURE_PORTS[url.protocol];
  if (port === undefined) return isLoopback(url) ? "local" : "plain";
  return gateway.loader.dialer.isExcused(url, port) ? "excused" : "secure";
}
