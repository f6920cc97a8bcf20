// Trust on first use. The profile's file has lines of "HOST:PORT FINGERPRINT EXPIRY".
import type { X509Certificate } from "node:crypto";
import type { Profile } from "../../config/mod.ts";
import { causeOf, isEmbedded, LoadError, type Request } from "../../net/message.ts";
import { confirm } from "../../net/prompter.ts";
import { type NetSetup, siteSettingsFor } from "../../net/settings.ts";
import { describeCertificate } from "../../net/socket/certificate_text.ts";
import { describeEndpoint, type Endpoint } from "../../net/urls.ts";

const FILE = "gemini_hosts";

export interface Pin {
  /** SHA-256, in upper-case hex with colons. */
  readonly fingerprint: string;
  /** As YYYY-MM-DD. */
  readonly expiry: string;
}

function readPin(profile: Profile, name: string): Pin | null {
  const file = profile.readStrictly(FILE);
  for (const { number, text } of file?.lines() ?? []) {
    const [host, fingerprint = "", expiry = ""] = text.split(/\s+/);
    if (!/^[\dA-F:]{95}$/i.test(fingerprint)) {
      file!.warn(number, 'expected "host:port fingerprint date"');
    }
    // Even a damaged line counts as a pin, or damaging it would let any certificate in.
    if (host === name) return { fingerprint: fingerprint.toUpperCase(), expiry };
  }
  return null;
}

/** Null if the certificate is the pinned one, or is pinned now; otherwise the pin that it breaks. */
export function checkPin(
  setup: NetSetup,
  endpoint: Endpoint,
  certificate: X509Certificate,
  url: URL,
): Pin | null {
  if (siteSettingsFor(setup, url).skipCertificateCheck) return null;
  const { profile } = setup.config;
  const pin = readPin(profile, describeEndpoint(endpoint));
  if (pin !== null) return pin.fingerprint === certificate.fingerprint256 ? null : pin;
  try {
    writePin(profile, describeEndpoint(endpoint), certificate);
  } catch (error) {
    profile.warnings.add(profile.path(FILE), 0, `cannot be written: ${causeOf(error)}`);
  }
  return null;
}

export async function askToRepin(
  { user, config: { profile } }: NetSetup,
  endpoint: Endpoint,
  certificate: X509Certificate,
  pin: Pin,
  request: Request,
): Promise<void> {
  const name = describeEndpoint(endpoint);
  const meaning = Date.parse(pin.expiry) < Date.now()
    ? `The old one expired on ${pin.expiry}, so it has probably been renewed.`
    : `The old one is valid until ${pin.expiry}. Someone may be posing as the server.`;
  const detail = `${meaning}\nIt is pinned in ${profile.path(FILE)} as ${pin.fingerprint}\n\n${
    describeCertificate(certificate)
  }`;
  const message = `The certificate of ${name} has changed since your last visit.\n${detail}`;
  const question = { title: "Changed certificate", message, signal: request.signal };
  if (isEmbedded(request) || !await confirm(user, question, "Trust the new one")) {
    throw new LoadError(`the certificate of ${name} has changed since your last visit`, detail);
  }
  writePin(profile, name, certificate);
}

function writePin(profile: Profile, name: string, certificate: X509Certificate): void {
  const expiry = new Date(Date.parse(certificate.validTo) || 0).toISOString().slice(0, 10);
  profile.withLock(FILE, (file) => {
    const lines = (file?.text ?? "").split("\n");
    const others = lines.filter((line) => line !== "" && line.trim().split(/\s/)[0] !== name);
    profile.write(
      FILE,
      [...others, `${name} ${certificate.fingerprint256} ${expiry}\n`].join("\n"),
    );
  });
}
