// Connections on which the server has proved that it holds the key of a certificate, and no more.
import { LoadError } from "../message.ts";
import type { Certificate } from "./certificate.ts";
import { awaitHandshake, HandshakeFailure, hostOf, type Server } from "./handshake.ts";
import { openssl } from "./openssl.ts";
import { OpenSslStream, type StreamOptions } from "./openssl_stream.ts";

export interface Proof {
  readonly transport: OpenSslStream;
  /** The one whose key was proved. */
  readonly certificate: Certificate;
  /** The others that the server sent. Anyone can send any. */
  readonly others: readonly Certificate[];
}

/** It is for the caller to judge the certificate before anything is sent. */
export async function connectProven(
  server: Server,
  silenceSeconds: number,
  options: StreamOptions = {},
): Promise<Proof> {
  try {
    return await shakeHands(server, silenceSeconds, options);
  } catch (error) {
    // A server that has shaken hands before does not lack a cipher.
    if (!(error instanceof HandshakeFailure) || options.expects) throw error;
    throw await explained(error, server, silenceSeconds);
  }
}

/** Learns whether the server speaks only what is no longer safe. That connection carries nothing. */
export async function explained(
  failure: HandshakeFailure,
  server: Server,
  silenceSeconds: number,
): Promise<LoadError> {
  const probe = await shakeHands(server, silenceSeconds, { allowsOutdated: true }).catch(() =>
    null
  );
  if (probe === null) return failure;
  const { version, cipher } = probe.transport.agreed;
  probe.transport.close();
  if (version === "TLSv1.3" || /^ECDHE-.*-(GCM|CHACHA20)-/.test(cipher)) return failure;
  const what = version === "TLSv1.2" ? "outdated ciphers" : "outdated ciphers and versions of TLS";
  return new LoadError(
    `the server ${server.endpoint.host} offers only ${what}`,
    `Its choice is ${cipher} in ${version}. Mulita needs TLS 1.3, or TLS 1.2 with ECDHE and ` +
      "either AES-GCM or ChaCha20. Only the server's owner can mend this.",
  );
}

async function shakeHands(
  server: Server,
  silenceSeconds: number,
  options: StreamOptions,
): Promise<Proof> {
  // Without the library, no connection is opened.
  openssl();
  const transport = new OpenSslStream(await server.open(), options);
  const handshake = transport.shakeHands(hostOf(server));
  const [certificate, ...others] = await awaitHandshake(
    handshake,
    transport,
    server,
    silenceSeconds,
  );
  return { transport, certificate, others };
}
