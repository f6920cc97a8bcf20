// HTTP/2 servers on loopback: nghttp2 by way of Node's API, and one that sends any frames.
import { createServer } from "node:http2";
import { encodeFrame, Flag, FrameType, readFrame } from "../../../src/net/http2/frames.ts";
import { encodeHeaders, HeaderDecoder } from "../../../src/net/http2/hpack.ts";
import { createAuthority } from "./authority.ts";
import { serveTcp, splice } from "./servers.ts";
import { startSession } from "./session.ts";

let credentials;

async function sharedCredentials() {
  using authority = await createAuthority();
  const root = Deno.readTextFileSync(authority.environment.SSL_CERT_FILE);
  return { root, tls: await authority.issue(["localhost", "127.0.0.1"]) };
}

/** A TLS server that agrees to HTTP/2, and a session that trusts it. */
async function withSession(handle, options, stop = () => {}) {
  const { root, tls } = await (credentials ??= sharedCredentials());
  const server = serveTcp(handle, { ...tls, alpnProtocols: ["h2", "http/1.1"] });
  const file = Deno.makeTempFileSync();
  Deno.writeTextFileSync(file, root);
  const environment = { SSL_CERT_FILE: file, ...options.environment };
  const session = await startSession({ ...options, environment });
  return {
    ...session,
    server,
    url: `https://localhost:${server.port}`,
    [Symbol.dispose]() {
      session[Symbol.dispose]();
      server[Symbol.dispose]();
      stop();
      Deno.removeSync(file);
    },
  };
}

async function answerByHttp1(peer) {
  while (await peer.readHead()) {
    await peer.write("HTTP/1.1 200 OK\r\nContent-Length: 8\r\n\r\nHTTP/1.1");
  }
}

const wantsHttp2 = async (peer) => (await peer.socket.handshake()).alpnProtocol === "h2";

/** `handle` gets each stream and its headers. `http2Settings` are the server's. */
export async function serveHttp2(handle, { http2Settings, ...options } = {}) {
  const inner = createServer({ settings: http2Settings, maxSendHeaderBlockLength: 1 << 20 });
  inner.on("stream", (stream, headers) => handle(stream.on("error", () => {}), headers));
  await new Promise((resolve) => inner.listen(0, "127.0.0.1", resolve));
  return withSession(
    async (peer) =>
      await wantsHttp2(peer) ? splice(peer, inner.address().port) : answerByHttp1(peer),
    options,
    () => inner.close(),
  );
}

/** `handle` gets each connection after the server's settings, and the connection's number. */
export function serveFrames(handle, { firstSettings = [], ...options } = {}) {
  let count = 0;
  return withSession(async (peer) => {
    if (!await wantsHttp2(peer)) return answerByHttp1(peer);
    const decoder = new HeaderDecoder();
    const send = (type, flags, id, payload = []) =>
      peer.write(encodeFrame(type, flags, id, payload));
    const link = {
      ...peer,
      send,
      /** The next frame of this type; rejects if the client closes first. */
      async next(type) {
        for (let frame; (frame = await readFrame(peer.reader));) {
          if (frame.type === type) return frame;
        }
        throw new Error("closed");
      },
      async request() {
        const { streamId, payload } = await link.next(FrameType.HEADERS);
        return { id: streamId, ...Object.fromEntries(decoder.decode(payload)) };
      },
      head: (id, fields = {}, flags = 0) =>
        send(
          FrameType.HEADERS,
          Flag.END_HEADERS | flags,
          id,
          encodeHeaders(
            Object.entries({ ":status": "200", "content-type": "text/plain", ...fields }),
          ),
        ),
      data: (id, text, flags = Flag.END_STREAM) =>
        send(FrameType.DATA, flags, id, new TextEncoder().encode(text)),
      answer: (id, text) => link.head(id).then(() => link.data(id, text)),
    };
    await peer.reader.readExactly(24);
    await send(FrameType.SETTINGS, 0, 0, firstSettings);
    await handle(link, ++count);
  }, options);
}
