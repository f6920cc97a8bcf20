// Client certificates. One is a PEM file with its key, in the profile's folder gemini_identities,
// named for the address under which it is shown: "example.org.pem", "example.org:1966%2Fapp.pem".
import { exists } from "../../config/mod.ts";
import { randomHex } from "../../net/bytes.ts";
import { causeOf, LoadError, type Request, topLevelOf } from "../../net/message.ts";
import { confirm } from "../../net/prompter.ts";
import type { NetSetup } from "../../net/settings.ts";
import type { Identity } from "../../net/tls/openssl_stream.ts";
import { authorityOf } from "../../net/urls.ts";
import { GEMINI_PORT } from "./gemini_status.ts";
import { makeIdentity } from "./self_signed.ts";

const FOLDER = "gemini_identities";
/** A private run shows none of the stored ones, and keeps its own here, by the same names. */
const privateIdentities = new Map<string, string>();

/** The names that could cover `url`, the narrowest first. */
function namesFor(url: URL): string[] {
  const host = authorityOf(url, GEMINI_PORT);
  const segments = url.pathname.split("/").filter((segment) => segment !== "");
  return [...segments, ""].map((_, count) =>
    `${FOLDER}/${[host, ...segments.slice(0, count)].join("%2F")}.pem`
  ).reverse();
}

export function identityFor(
  request: Request,
  { config: { profile } }: NetSetup,
): Identity | undefined {
  if (topLevelOf(request).host !== request.url.host && request.purpose !== "download") {
    return undefined;
  }
  const name = namesFor(request.url)
    .find((name) => profile.isPrivate ? privateIdentities.has(name) : exists(profile.path(name)));
  if (name === undefined) return undefined;
  const path = profile.path(name);
  try {
    const text = profile.isPrivate ? privateIdentities.get(name)! : Deno.readTextFileSync(path);
    const [cert, key] = ["CERTIFICATE", "(\\w+ )?PRIVATE KEY"]
      .map((label) =>
        new RegExp(`-----BEGIN ${label}-----[^-]+-----END ${label}-----`).exec(text)?.[0]
      );
    if (!cert || !key) throw new Error("it must hold a certificate and an unencrypted key");
    return { cert, key };
  } catch (error) {
    throw new LoadError(`cannot use the client certificate ${path}: ${causeOf(error)}`);
  }
}

/** Makes a certificate for this host, if it has none and the user agrees. */
export async function offerIdentity(
  request: Request,
  reason: string,
  setup: NetSetup,
): Promise<boolean> {
  const { url, signal } = request;
  if (identityFor(request, setup)) return false;
  const { profile } = setup.config;
  const end = profile.isPrivate ? "this private window closes" : "you delete it";
  const message = `${url.host} wants a client certificate${reason && `: ${reason}`}\n` +
    `A new one can be made. It will be shown to this host alone, on every visit, until ${end}.`;
  if (!await confirm(setup.user, { title: "Client certificate", message, signal }, "Make one")) {
    return false;
  }
  const [name, identity] = [namesFor(url).at(-1)!, await makeIdentity(randomHex(8))];
  if (profile.isPrivate) privateIdentities.set(name, identity);
  else {
    profile.createDirectory(FOLDER);
    profile.write(name, identity);
  }
  return true;
}
