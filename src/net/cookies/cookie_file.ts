// Dillo's cookies.txt: seven columns with tabs between. It has no column for SameSite, so a
// comment, which Dillo skips, gives that for the next line.
import type { TextFile } from "../../config/mod.ts";
import { byteStringOfText, isUtf8, textOfByteString } from "../bytes.ts";
import type { Cookie, SameSite } from "./cookie.ts";

export const FILE_HEADER = "# HTTP Cookie File\n";
const MAX_LINE_BYTES = 4095;

/** Nearly every line is ASCII, and is the same as text and as bytes. */
const isAscii = (line: string): boolean => !/[\x80-\uffff]/.test(line);
const bytesOf = (text: string): string => isAscii(text) ? text : byteStringOfText(text);
const textOf = (bytes: string): string => isAscii(bytes) ? bytes : textOfByteString(bytes);

export function parseCookieFile(file: TextFile): Cookie[] {
  const cookies: Cookie[] = [];
  const epoch = localEpoch();
  let sameSite: SameSite = "lax";
  for (const [index, line] of file.text.split("\n").entries()) {
    const text = bytesOf(line.trimStart());
    const note = /^# SameSite=(strict|none)$/.exec(text);
    if (note) sameSite = note[1] as SameSite;
    if (text === "" || text.startsWith("#")) continue;
    const [domain, subdomains, path, secure, expiry, name, ...value] = text.split("\t");
    if (name === undefined || !path.startsWith("/") || !/^\d{1,12}$/.test(expiry)) {
      file.warn(index + 1, "expected a cookie: seven columns with tabs between");
    } else {
      cookies.push({
        name,
        value: value.join("\t"),
        domain: domain.replace(/^\./, "").toLowerCase(),
        isHostOnly: subdomains.toUpperCase() !== "TRUE",
        path,
        isSecure: secure.toUpperCase() === "TRUE",
        sameSite,
        expires: Number(expiry) * 1000 + epoch,
      });
    }
    sameSite = "lax";
  }
  return cookies;
}

export function formatCookie(cookie: Cookie): string {
  const note = cookie.sameSite === "lax" ? "" : `# SameSite=${cookie.sameSite}\n`;
  return `${note}${textOf(formatLine(cookie))}\n`;
}

/** Whether the file can hold it exactly. One that it cannot lasts for this run. */
export function fitsFile(cookie: Cookie): boolean {
  const line = formatLine(cookie);
  return cookie.expires !== null && line.length < MAX_LINE_BYTES &&
    isUtf8(line);
}

function formatLine({ domain, isHostOnly, path, isSecure, expires, name, value }: Cookie): string {
  const flag = (isSet: boolean): string => isSet ? "TRUE" : "FALSE";
  const seconds = Math.ceil((expires! - localEpoch()) / 1000);
  const host = isHostOnly ? domain : `.${domain}`;
  return [host, flag(!isHostOnly), path, flag(isSecure), seconds, name, value].join("\t");
}

/** Dillo counts from the start of 1970 in local time. */
function localEpoch(): number {
  return new Date(1970, 0, 1).getTime();
}
