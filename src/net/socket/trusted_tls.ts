// Deno's own TLS: quick to load and lean, but it only tells whether a certificate is trusted.
import { causeOf, LoadError } from "../message.ts";
import { orAbort } from "../waiting.ts";
import { socketTransport, type Transport } from "./connection.ts";

const STORE_VARIABLE = "DENO_TLS_CA_STORE";

export interface Handshake {
  readonly host: string;
  readonly signal: AbortSignal;
  readonly silenceSeconds: number;
}

/** Null, with the socket closed, if the certificate is not one that `authorities` vouch for. */
export async function startTrustedTls(
  socket: Deno.TcpConn,
  authorities: string,
  handshake: Handshake,
): Promise<Transport | null> {
  const options = { hostname: handshake.host.replace(/\.$/, ""), caCerts: [authorities] };
  const secure = await withoutBuiltInAuthorities(() => Deno.startTls(socket, options));
  const transport = socketTransport(secure);
  const outcome = secure.handshake().then(() => true, (error) => {
    if (/invalid peer certificate/.test(String(error))) return false;
    throw error;
  });
  if (!await awaitHandshake(outcome, transport, handshake)) {
    transport.close();
    return null;
  }
  // Many servers close without close_notify. HTTP's own framing tells whether the body is whole.
  const read = () =>
    transport.read().catch((error) => {
      if (error instanceof Deno.errors.UnexpectedEof) return null;
      throw error;
    });
  return { ...transport, read };
}

/** Closes the transport if the handshake fails, stalls or is stopped. */
export async function awaitHandshake<Value>(
  work: Promise<Value>,
  transport: Transport,
  { host, signal, silenceSeconds }: Handshake,
): Promise<Value> {
  const timeout = AbortSignal.timeout(Math.ceil(silenceSeconds * 1000));
  try {
    return await orAbort(work, AbortSignal.any([signal, timeout]));
  } catch (error) {
    transport.close();
    const cause = timeout.aborted ? `it stalled for ${silenceSeconds} seconds` : causeOf(error);
    throw new LoadError(`the TLS handshake with ${host} failed: ${cause}`);
  }
}

/** Deno adds a list of its own to ours, unless this variable is empty when it is first used. */
function withoutBuiltInAuthorities<Value>(start: () => Value): Value {
  const before = Deno.env.get(STORE_VARIABLE);
  Deno.env.set(STORE_VARIABLE, "");
  try {
    return start();
  } finally {
    if (before === undefined) Deno.env.delete(STORE_VARIABLE);
    else Deno.env.set(STORE_VARIABLE, before);
  }
}
