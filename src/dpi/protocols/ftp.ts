import { NO_BYTES, percentDecode } from "../../net/bytes.ts";
import type { Request, Response } from "../../net/message.ts";
import { redirectResponse, streamResponse } from "../../net/responses.ts";
import { splitTypeCode } from "../../net/urls.ts";
import { LISTING_TYPE } from "../filters/listing_entries.ts";
import type { Services } from "../services.ts";
import { expectSuccess, FtpSession } from "./ftp_session.ts";
import { RememberedLogins } from "./remembered_logins.ts";
import { remoteFileResponse } from "./remote_file.ts";
import { requestLine } from "./request_line.ts";

const ANONYMOUS = { user: "anonymous", password: "anonymous@" };

/** ftp: and ftps:. The path is from the folder where the login starts (RFC 1738). */
export async function fetchFtp(request: Request, services: Services): Promise<Response> {
  const { url } = request;
  const { path: written, typeCode } = splitTypeCode(url);
  const asFolder = (): Response => {
    const folder = new URL(url);
    folder.pathname = written.replace(/\/?$/, "/");
    return redirectResponse(url, folder);
  };
  if (typeCode === "d" || (typeCode && written.endsWith("/"))) return asFolder();
  const path = percentDecode(written.slice(1));
  // Refuses a bad path before any traffic.
  requestLine(path);
  const session = await logIn(request, services);
  const entered = path.length === 0 ? null : await session.send("CWD", path);
  if (entered === null || entered.code < 400) {
    if (!written.endsWith("/")) return asFolder();
    return streamResponse(url, await session.transfer("LIST", NO_BYTES), LISTING_TYPE);
  }
  if (written.endsWith("/")) expectSuccess(entered);
  if (typeCode === "a") {
    // The server rewrites the ends of lines, so its size and its offsets do not hold.
    expectSuccess(await session.send("TYPE A"));
    return streamResponse(url, await session.transfer("RETR", path), null);
  }
  const [size, modified] = [await session.send("SIZE", path), await session.send("MDTM", path)]
    .map(({ text }) => /^213 (\d{1,15})/.exec(text)?.[1] ?? null);
  return remoteFileResponse(request, {
    size: size === null ? null : Number(size),
    version: modified,
    read: (offset) => session.transfer("RETR", path, offset),
  });
}

/** Each try has its own connection, since the server will not wait while the user types. */
async function logIn(request: Request, services: Services): Promise<FtpSession> {
  const logins = services.part(RememberedLogins);
  for (let login = logins.known(request.url) ?? ANONYMOUS;;) {
    const session = await FtpSession.open(request, services);
    const reply = await session.logIn(login);
    if (reply.code < 300) {
      logins.remember(request.url, login);
      return session;
    }
    session.close();
    if (reply.code >= 400 && reply.code < 500) expectSuccess(reply);
    login = await logins.ask(request, login === ANONYMOUS ? "" : login.user, reply.text);
  }
}
