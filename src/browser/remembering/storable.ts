// What may reach the disk, in the history and in saved tabs alike.
import { LIMITS } from "../../lout/limits.ts";
import { quotesSecret } from "../../lout/secrets.ts";
import type { Session } from "../session/session.ts";

const LONGEST_TITLE = 300;

export function isRemembering({ settings, config }: Session): boolean {
  return settings.remember && !config.profile.isPrivate;
}

/** A data: address is the content itself, and a stream's number means nothing to a later run. */
export function isStorable(session: Session, url: URL): boolean {
  const { href } = url;
  return href.length <= LIMITS.storedAddressLength.value && !/^(data|stream):/.test(href) &&
    url.password === "" && !quotesSecret(url, href) &&
    session.siteWanted.emit(url).history !== false;
}

export function storableTitle(url: URL, title: string): string {
  return quotesSecret(url, title) ? "" : title.slice(0, LONGEST_TITLE).toWellFormed();
}
