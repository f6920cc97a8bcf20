// TLS over any transport. Node's API, because Deno's own cannot show a certificate that it refuses.
import type { X509Certificate } from "node:crypto";
import tls from "node:tls";
import { causeOf, LoadError } from "../message.ts";
import { isIpAddress } from "../urls.ts";
import { onAbort, orAbort } from "../waiting.ts";
import type { Transport } from "./connection.ts";
import { layered } from "./node_streams.ts";

export interface TlsOptions {
  readonly host: string;
  /** A client certificate and its key, in PEM. */
  readonly identity?: { readonly cert: string; readonly key: string };
  /** An earlier session to resume. The server must then show the same certificate. */
  readonly resumes?: TlsSession;
  readonly signal: AbortSignal;
  readonly silenceSeconds: number;
}

export interface TlsSession {
  readonly transport: Transport;
  readonly certificate: X509Certificate;
  /** Why the certificate is not to be trusted, as OpenSSL names it; null if it is. */
  readonly fault: string | null;
  ticket(): ReturnType<tls.TLSSocket["getSession"]>;
}

let authorities = "";

/** As the default ones, since Deno resumes no session that names its own, and FTPS needs that. */
export function useAuthorities(pem: string): void {
  if (pem !== authorities) tls.setDefaultCACertificates([pem]);
  authorities = pem;
}

/** Only shakes hands. It is for the caller to judge the certificate before it sends anything. */
export async function startTls(plain: Transport, options: TlsOptions): Promise<TlsSession> {
  const { host, signal, silenceSeconds, resumes } = options;
  const { layer: socket, transport, wanted } = layered(plain, (beneath) =>
    tls.connect({
      socket: beneath,
      host,
      servername: isIpAddress(host) ? undefined : host.replace(/\.$/, ""),
      ...options.identity,
      session: resumes?.ticket(),
      rejectUnauthorized: false,
    }));
  const undo = onAbort(signal, () => transport.close());
  const timeout = AbortSignal.timeout(Math.ceil(silenceSeconds * 1000));
  try {
    const handshake = new Promise((resolve, reject) => {
      socket.once("secureConnect", resolve).once("error", reject);
      socket.once("close", () => reject(new Error("the server closed the connection")));
    });
    await wanted(orAbort(handshake, AbortSignal.any([signal, timeout])));
    const certificate = socket.getPeerX509Certificate();
    if (!certificate) throw new Error("the server showed no certificate");
    if (resumes && certificate.fingerprint256 !== resumes.certificate.fingerprint256) {
      throw new Error("the server showed another certificate than before");
    }
    const fault = resumes ? resumes.fault : faultOf(socket, certificate);
    return { transport, certificate, fault, ticket: () => socket.getSession() };
  } catch (error) {
    transport.close();
    const cause = timeout.aborted ? `it stalled for ${silenceSeconds} seconds` : causeOf(error);
    throw new LoadError(`the TLS handshake with ${host} failed: ${cause}`);
  } finally {
    undo();
  }
}

/** Deno's verdict, with three of its errors corrected. */
function faultOf(socket: tls.TLSSocket, certificate: X509Certificate): string | null {
  // It accepts a chain with a version 1 certificate by the names in it, checking no signature.
  const hasOldVersion = !presentedChain(socket).every(isVersion3);
  // It calls a resumed session authorized, whatever the certificate was.
  if (socket.authorized && !socket.isSessionReused() && !hasOldVersion) return null;
  // It reports a certificate that is out of its dates as one without an issuer.
  if (Date.parse(certificate.validTo) < Date.now()) return "CERT_HAS_EXPIRED";
  if (Date.parse(certificate.validFrom) > Date.now()) return "CERT_NOT_YET_VALID";
  return socket.authorized && hasOldVersion ? "OLD_VERSION" : String(socket.authorizationError);
}

/** In DER. Deno links all that the server sent, in the order that it sent them. */
function presentedChain(socket: tls.TLSSocket): Uint8Array[] {
  const chain = new Set<tls.DetailedPeerCertificate>();
  for (let link = socket.getPeerCertificate(true); link && !chain.has(link);) {
    chain.add(link);
    link = link.issuerCertificate;
  }
  return [...chain].map(({ raw }) => raw);
}

/** The version is the first field within two nested sequences (RFC 5280, section 4.1). */
function isVersion3(der: Uint8Array): boolean {
  const contentOf = (at: number): number => at + 2 + (der[at + 1] > 0x80 ? der[at + 1] - 0x80 : 0);
  const start = contentOf(contentOf(0));
  return new Uint8Array(der.subarray(start, start + 5)).toHex() === "a003020102";
}
