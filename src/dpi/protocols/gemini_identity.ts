// Client certificates. One is a PEM file with its key, in the profile's folder gemini_identities,
// named for the address under which it is shown: "example.org.pem", "example.org:1966%2Fapp.pem".
import { exists } from "../../config/mod.ts";
import { concat, encodeUtf8, randomHex } from "../../net/bytes.ts";
import { causeOf, LoadError, type Request, topLevelOf } from "../../net/message.ts";
import { confirm } from "../../net/prompter.ts";
import type { NetSetup } from "../../net/settings.ts";
import type { TlsOptions } from "../../net/socket/inspected_tls.ts";
import { asciiHost } from "../../net/urls.ts";

const FOLDER = "gemini_identities";

/** The names that could cover `url`, the narrowest first. */
function namesFor(url: URL): string[] {
  const host = asciiHost(url) + (url.port === "" || url.port === "1965" ? "" : `:${url.port}`);
  const segments = url.pathname.split("/").filter((segment) => segment !== "");
  return [...segments, ""].map((_, count) =>
    `${FOLDER}/${[host, ...segments.slice(0, count)].join("%2F")}.pem`
  ).reverse();
}

export function identityFor(
  request: Request,
  { config: { profile } }: NetSetup,
): TlsOptions["identity"] {
  if (topLevelOf(request).host !== request.url.host && request.purpose !== "download") {
    return undefined;
  }
  const path = namesFor(request.url).map((name) => profile.path(name)).find(exists);
  if (path === undefined) return undefined;
  try {
    const text = Deno.readTextFileSync(path);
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
  const message = `${url.host} wants a client certificate${reason && `: ${reason}`}\n` +
    "A new one can be made. It will be shown to this host alone, on every visit, until you delete it.";
  if (!await confirm(setup.user, { title: "Client certificate", message, signal }, "Make one")) {
    return false;
  }
  setup.config.profile.createDirectory(FOLDER);
  setup.config.profile.write(namesFor(url).at(-1)!, await makeIdentity(randomHex(8)));
  return true;
}

/** A self-signed X.509 certificate (RFC 5280) and its key, in PEM. */
async function makeIdentity(commonName: string): Promise<string> {
  const { publicKey, privateKey } = await crypto.subtle.generateKey(
    {
      name: "RSASSA-PKCS1-v1_5",
      modulusLength: 2048,
      publicExponent: Uint8Array.of(1, 0, 1),
      hash: "SHA-256",
    },
    true,
    ["sign"],
  );
  const sha256WithRsa = Uint8Array.fromHex("300d06092a864886f70d01010b0500");
  const name = der(
    SEQUENCE,
    der(
      SET,
      der(SEQUENCE, Uint8Array.fromHex("0603550403"), der(UTF8_STRING, encodeUtf8(commonName))),
    ),
  );
  const signed = der(
    SEQUENCE,
    Uint8Array.fromHex("a003020102"), // version 3
    der(INTEGER, Uint8Array.fromHex(`01${randomHex(15)}`)),
    sha256WithRsa,
    name,
    // Fixed dates, which tell nothing about when it was made.
    der(
      SEQUENCE,
      der(UTC_TIME, encodeUtf8("000101000000Z")),
      der(GENERALIZED_TIME, encodeUtf8("99991231235959Z")),
    ),
    name,
    new Uint8Array(await crypto.subtle.exportKey("spki", publicKey)),
  );
  const signature = new Uint8Array(
    await crypto.subtle.sign(privateKey.algorithm, privateKey, signed),
  );
  const certificate = der(
    SEQUENCE,
    signed,
    sha256WithRsa,
    der(BIT_STRING, Uint8Array.of(0), signature),
  );
  return pem("CERTIFICATE", certificate) +
    pem("PRIVATE KEY", new Uint8Array(await crypto.subtle.exportKey("pkcs8", privateKey)));
}

const [INTEGER, BIT_STRING, UTF8_STRING, UTC_TIME, GENERALIZED_TIME, SEQUENCE, SET] = [
  2,
  3,
  12,
  23,
  24,
  48,
  49,
];

function der(tag: number, ...parts: Uint8Array[]): Uint8Array<ArrayBuffer> {
  const content = concat(parts);
  const { length } = content;
  const size = length < 128
    ? [length]
    : length < 256
    ? [0x81, length]
    : [0x82, length >> 8, length & 255];
  return Uint8Array.of(tag, ...size, ...content);
}

function pem(label: string, bytes: Uint8Array): string {
  return `-----BEGIN ${label}-----\n${
    bytes.toBase64().replace(/.{1,64}/g, "$&\n")
  }-----END ${label}-----\n`;
}
