// What the two kinds of TLS share: who is met, the wait for a handshake, and why one failed.
import { runningTimeout } from "../../lout/running_time.ts";
import { causeOf, LoadError, type Request } from "../message.ts";
import type { Transport } from "../socket/connection.ts";
import type { Endpoint } from "../urls.ts";
import { orAbort } from "../waiting.ts";

/** A server that a request needs. */
export interface Server {
  readonly endpoint: Endpoint;
  readonly request: Request;
  /** To offer by ALPN. A connection that the user had to excuse offers none. */
  readonly protocols?: readonly string[];
  /** A new connection, ready for the handshake. Deciding on trust may take several. */
  open(): Promise<Transport>;
  /** Stands around the handshake with a server that has not spoken TLS in this run. */
  firstContact?<Outcome>(handshake: Promise<Outcome>): Promise<Outcome>;
}

/** The server broke the handshake off or went against the protocol, as opposed to stalling. */
export class HandshakeFailure extends LoadError {}

/** As a certificate names it. */
export function hostOf({ endpoint }: Server): string {
  return endpoint.host.replace(/\.$/, "");
}

/** Closes the transport if the handshake fails, stalls or is stopped. */
export async function awaitHandshake<Value>(
  work: Promise<Value>,
  transport: Transport,
  { endpoint, request }: Server,
  silenceSeconds: number,
): Promise<Value> {
  const [timeout, cancelTimeout] = runningTimeout(silenceSeconds * 1000);
  try {
    return await orAbort(work, AbortSignal.any([request.signal, timeout]));
  } catch (error) {
    transport.close();
    request.signal.throwIfAborted();
    if (error instanceof LoadError) throw error;
    const failed = `the TLS handshake with ${endpoint.host} failed`;
    if (timeout.aborted) throw new LoadError(`${failed}: it stalled for ${silenceSeconds} seconds`);
    if (causeOf(error) !== "bad signature") {
      throw new HandshakeFailure(`${failed}: ${causeOf(error)}`);
    }
    throw new LoadError(
      `${failed}: the server did not prove that it holds the key of its certificate`,
      "Someone may be posing as the server with a copy of the certificate.",
    );
  } finally {
    cancelTimeout();
  }
}
