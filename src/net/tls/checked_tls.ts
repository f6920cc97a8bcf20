// Deno's own TLS: quick to load and lean. It checks the certificate itself, and does not show it.
import { LoadError } from "../message.ts";
import { socketTransport, type Transport } from "../socket/connection.ts";
import { awaitHandshake, HandshakeFailure, hostOf, type Server } from "./handshake.ts";

const STORE_VARIABLE = "DENO_TLS_CA_STORE";

/** A connection to a server that `authorities` vouch for, or else Deno's word for the fault. */
export async function connectChecked(
  server: Server,
  authorities: string,
  silenceSeconds: number,
): Promise<Transport | string> {
  const { socket, close } = await server.open();
  if (!socket) {
    close();
    throw new LoadError("the proxy sent bytes of its own before the TLS handshake");
  }
  const options = {
    hostname: hostOf(server),
    caCerts: [authorities],
    alpnProtocols: server.protocols?.slice(),
  };
  const secure = await withoutBuiltInAuthorities(() => Deno.startTls(socket, options));
  const transport = socketTransport(secure);
  let protocol: string | undefined;
  const outcome = secure.handshake().then(({ alpnProtocol }) => {
    protocol = alpnProtocol ?? undefined;
    return null;
  }, (error) => {
    const refusal = /invalid peer certificate: (.*)/.exec(String(error));
    if (refusal) return refusal[1];
    throw error;
  });
  const refusal = await awaitHandshake(outcome, transport, server, silenceSeconds).catch(
    async (error) => {
      if (!(error instanceof HandshakeFailure)) throw error;
      const { explained } = await import("./proven_tls.ts");
      throw await explained(error, server, silenceSeconds);
    },
  );
  if (refusal !== null) {
    transport.close();
    return refusal;
  }
  // Many servers close without close_notify. HTTP's own framing tells whether the body is whole.
  const read = () =>
    transport.read().catch((error) => {
      if (error instanceof Deno.errors.UnexpectedEof) return null;
      throw error;
    });
  return { ...transport, read, protocol };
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
