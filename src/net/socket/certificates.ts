import type { X509Certificate } from "node:crypto";
import { exists } from "../../config/mod.ts";
import { causeOf, LoadError, type Request } from "../message.ts";
import { confirm, SharedQuestions } from "../prompter.ts";
import { type NetSetup, siteSettingsFor, variable } from "../settings.ts";
import { describeEndpoint, type Endpoint } from "../urls.ts";
import { silenceSecondsOf } from "../waiting.ts";
import type { Transport } from "./connection.ts";
import { startTls, type TlsSession, useAuthorities } from "./tls.ts";

/** Where Debian, Fedora, SUSE and the BSDs keep their authorities. */
const SYSTEM_STORES = [
  "/etc/ssl/certs/ca-certificates.crt",
  "/etc/pki/tls/certs/ca-bundle.crt",
  "/etc/ssl/ca-bundle.pem",
  "/etc/ssl/cert.pem",
];

/** Checks servers against the certificate authorities, and keeps the user's exceptions. */
export class Certificates {
  private authorities: string | undefined;
  /** Fingerprints by host and port, for this run. */
  private readonly exceptions = new Map<string, Set<string>>();
  private readonly questions = new SharedQuestions<boolean>();

  constructor(private readonly setup: NetSetup) {}

  /** TLS over what `open` gives, to a server that is trusted or that the user accepts. */
  async connect(
    endpoint: Endpoint,
    request: Request,
    open: () => Promise<Transport>,
    allowsException = true,
  ): Promise<TlsSession> {
    const authorities = this.authorities ??= this.readAuthorities();
    const silenceSeconds = silenceSecondsOf(this.setup);
    const options = { host: endpoint.host, signal: request.signal, silenceSeconds };
    while (true) {
      const plain = await open();
      useAuthorities(authorities);
      const session = await startTls(plain, options);
      if (this.accepts(endpoint, request.url, session)) return session;
      // The server would not wait for as long as the user may take.
      session.transport.close();
      // An image or a sheet is not worth a question that the user cannot place.
      const mayAsk = allowsException && request.purpose !== "image" &&
        request.purpose !== "stylesheet";
      await this.askForException(endpoint, request, session, mayAsk);
    }
  }

  /** Whether a faulty certificate is let through for this server. */
  isExcused(endpoint: Endpoint, url: URL): boolean {
    return this.exceptions.has(describeEndpoint(endpoint)) ||
      siteSettingsFor(this.setup, url).skipCertificateCheck === true;
  }

  private accepts(endpoint: Endpoint, url: URL, { fault, certificate }: TlsSession): boolean {
    return fault === null || siteSettingsFor(this.setup, url).skipCertificateCheck ||
      (this.exceptions.get(describeEndpoint(endpoint))?.has(certificate.fingerprint256) ?? false);
  }

  private async askForException(
    endpoint: Endpoint,
    request: Request,
    { fault, certificate }: TlsSession,
    mayAsk: boolean,
  ): Promise<void> {
    const name = describeEndpoint(endpoint);
    const [problem, explanation] = explain(fault!, certificate, endpoint.host);
    const detail = `${explanation}\n\n${describeCertificate(certificate)}`;
    const message = `The certificate of ${name} ${problem}.\n${detail}`;

    const isAccepted = mayAsk && await this.questions.ask(
      `${name} ${certificate.fingerprint256}`,
      request.signal,
      (signal) =>
        confirm(this.setup.user, { title: "Untrusted certificate", message, signal }, "Continue"),
    );
    if (!isAccepted) {
      throw new LoadError(`untrusted certificate: that of ${name} ${problem}`, detail);
    }
    const accepted = this.exceptions.get(name) ?? new Set();
    this.exceptions.set(name, accepted.add(certificate.fingerprint256));
  }

  private readAuthorities(): string {
    const path = variable(this.setup, "SSL_CERT_FILE") || SYSTEM_STORES.find(exists);
    if (!path) {
      throw new LoadError("no certificate authorities were found: install ca-certificates");
    }
    try {
      const ca = Deno.readTextFileSync(path);
      if (!ca.includes("-----BEGIN CERTIFICATE-----")) throw new Error("it holds no certificate");
      useAuthorities(ca);
      return ca;
    } catch (error) {
      throw new LoadError(`cannot read the certificate authorities in ${path}: ${causeOf(error)}`);
    }
  }
}

export function describeCertificate(certificate: X509Certificate): string {
  const oneLine = (name = ""): string => name.replaceAll("\n", ", ").slice(0, 200);
  const fingerprint = certificate.fingerprint256;
  return [
    `Subject: ${oneLine(certificate.subject)}`,
    `Issuer: ${oneLine(certificate.issuer)}`,
    `Valid from ${certificate.validFrom} to ${certificate.validTo}`,
    `SHA-256 fingerprint: ${fingerprint}`,
  ].join("\n");
}

/** What is wrong, to follow "The certificate of HOST", and what that means. */
function explain(fault: string, certificate: X509Certificate, host: string): [string, string] {
  switch (fault) {
    case "CERT_HAS_EXPIRED":
      return ["has expired", "The site has not renewed it, or your clock is ahead."];
    case "CERT_NOT_YET_VALID":
      return ["is not yet valid", "Its period lies in the future, or your clock is behind."];
    case "ERR_TLS_CERT_ALTNAME_INVALID": {
      const names = (certificate.subjectAltName ?? certificate.subject ?? "").replace(
        /DNS:|IP Address:/g,
        "",
      );
      return [
        "has the wrong name",
        `It is for ${names.slice(0, 200)}, which does not match ${host}.`,
      ];
    }
    case "DEPTH_ZERO_SELF_SIGNED_CERT":
      return [
        "is self-signed",
        "Nobody but the server vouches for it, so anyone could have made it.",
      ];
    case "UNABLE_TO_VERIFY_LEAF_SIGNATURE":
    case "UNABLE_TO_GET_ISSUER_CERT":
    case "UNABLE_TO_GET_ISSUER_CERT_LOCALLY":
    case "SELF_SIGNED_CERT_IN_CHAIN":
      return ["has an unknown issuer", "No authority that your system trusts has signed it."];
    case "OLD_VERSION":
      return [
        "cannot be verified",
        "It, or one that vouches for it, is of the obsolete version 1.",
      ];
    default:
      return ["cannot be verified", `The check ended with ${fault}.`];
  }
}
