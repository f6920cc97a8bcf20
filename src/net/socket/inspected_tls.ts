// TLS whose certificate we judge ourselves: to explain a fault, for an exception, for a pin.
import type { X509Certificate } from "node:crypto";
import tls from "node:tls";
import { isIpAddress } from "../urls.ts";
import { faultOf } from "./certificate_chain.ts";
import type { Transport } from "./connection.ts";
import { layered } from "./node_streams.ts";
import { awaitHandshake, type Handshake } from "./trusted_tls.ts";

export interface TlsOptions extends Handshake {
  /** A client certificate and its key, in PEM. */
  readonly identity?: { readonly cert: string; readonly key: string };
  /** An earlier session to resume. The server must then show the same certificate. */
  readonly resumes?: TlsSession;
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
export function startTls(plain: Transport, options: TlsOptions): Promise<TlsSession> {
  const { host, resumes } = options;
  const { layer: socket, transport, wanted } = layered(plain, (beneath) =>
    tls.connect({
      socket: beneath,
      host,
      servername: isIpAddress(host) ? undefined : host.replace(/\.$/, ""),
      ...options.identity,
      session: resumes?.ticket(),
      rejectUnauthorized: false,
    }));
  const handshake = new Promise((resolve, reject) => {
    socket.once("secureConnect", resolve).once("error", reject);
    socket.once("close", () => reject(new Error("the server closed the connection")));
  }).then((): TlsSession => {
    const certificate = socket.getPeerX509Certificate();
    if (!certificate) throw new Error("the server showed no certificate");
    if (resumes && certificate.fingerprint256 !== resumes.certificate.fingerprint256) {
      throw new Error("the server showed another certificate than before");
    }
    const fault = resumes ? resumes.fault : faultOf(socket, certificate, authorities);
    return { transport, certificate, fault, ticket: () => socket.getSession() };
  });
  return wanted(awaitHandshake(handshake, transport, options));
}
