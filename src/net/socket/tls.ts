// TLS over any transport. Node's API, because Deno's own cannot show a certificate that it refuses.
import type { X509Certificate } from "node:crypto";
import tls from "node:tls";
import { causeOf, LoadError } from "../message.ts";
import { isIpAddress } from "../urls.ts";
import { onAbort, orAbort } from "../waiting.ts";
import type { Transport } from "./connection.ts";
import { duplexOf, transportOf } from "./node_streams.ts";

export interface TlsOptions {
  readonly host: string;
  readonly context: tls.SecureContext;
  readonly signal: AbortSignal;
  readonly silenceSeconds: number;
}

export interface TlsSession {
  readonly transport: Transport;
  readonly certificate: X509Certificate;
  /** Why the certificate is not to be trusted, as OpenSSL names it; null if it is. */
  readonly fault: string | null;
}

export function createContext(options: tls.SecureContextOptions): tls.SecureContext {
  return tls.createSecureContext(options);
}

/** Only shakes hands. It is for the caller to judge the certificate before it sends anything. */
export async function startTls(plain: Transport, options: TlsOptions): Promise<TlsSession> {
  const { host, signal, silenceSeconds } = options;
  const socket = tls.connect({
    socket: duplexOf(plain),
    host,
    servername: isIpAddress(host) ? undefined : host.replace(/\.$/, ""),
    secureContext: options.context,
    rejectUnauthorized: false,
  });
  const transport = transportOf(socket, () => plain.close());
  const undo = onAbort(signal, () => transport.close());
  const timeout = AbortSignal.timeout(Math.ceil(silenceSeconds * 1000));
  try {
    const handshake = new Promise((resolve, reject) => {
      socket.once("secureConnect", resolve).once("error", reject);
      socket.once("close", () => reject(new Error("the server closed the connection")));
    });
    await orAbort(handshake, AbortSignal.any([signal, timeout]));
    const certificate = socket.getPeerX509Certificate();
    if (!certificate) throw new Error("the server showed no certificate");
    const fault = socket.authorized ? null : String(socket.authorizationError);
    return { transport, certificate, fault };
  } catch (error) {
    transport.close();
    const cause = timeout.aborted ? `it stalled for ${silenceSeconds} seconds` : causeOf(error);
    throw new LoadError(`the TLS handshake with ${host} failed: ${cause}`);
  } finally {
    undo();
  }
}
