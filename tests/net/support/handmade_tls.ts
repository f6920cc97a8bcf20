// A TLS 1.3 server (RFC 8446) that shows any bytes as its certificate and signs with any key, which
// no library will do. It speaks X25519, AES-128-GCM and ECDSA P-256, and reads only the hello.
import { Buffer } from "node:buffer";
import * as crypto from "node:crypto";
import type { Peer } from "./servers.ts";

const [HANDSHAKE, APPLICATION, ALERT] = [22, 23, 21];
const [KEY_SHARE, X25519] = [51, 29];
const join = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const number = (value, size) => Buffer.from(value.toString(16).padStart(2 * size, "0"), "hex");
const counted = (size, ...parts) => join(number(join(...parts).length, size), ...parts);
const sha256 = (...parts) => crypto.createHash("sha256").update(join(...parts)).digest();
const hmac = (key, data) => crypto.createHmac("sha256", key).update(data).digest();
const expand = (secret, label, context = [], length = 32) =>
  hmac(secret, join(number(length, 2), counted(1, `tls13 ${label}`), counted(1, context), [1]))
    .subarray(0, length);
const nextSecret = (secret, input) => hmac(expand(secret, "derived", sha256()), input);

function recordWriter(secret) {
  let sequence = 0;
  return (type, content) => {
    const nonce = expand(secret, "iv", [], 12);
    nonce[11] ^= sequence++;
    const header = join([APPLICATION, 3, 3], number(content.length + 17, 2));
    const cipher = crypto.createCipheriv("aes-128-gcm", expand(secret, "key", [], 16), nonce);
    cipher.setAAD(header);
    return join(header, cipher.update(join(content, [type])), cipher.final(), cipher.getAuthTag());
  };
}

function parseHello(hello) {
  let at = 38;
  const take = (size) => hello.subarray(at + size, at += size + hello.readUIntBE(at, size));
  const sessionId = take(1);
  take(2), take(1), at += 2;
  for (; hello.readUInt16BE(at) !== KEY_SHARE; take(2)) at += 2;
  for (at += 6; hello.readUInt16BE(at) !== X25519; take(2)) at += 2;
  at += 2;
  return { sessionId, share: take(2) };
}

export interface Showing {
  der: Uint8Array;
  /** In PEM. */
  key: string;
}

/** Shakes hands, says `text`, and ends with close_notify unless it `cuts`. */
export async function speakTls(peer: Peer, { der, key }: Showing, text: string, cuts = false) {
  const header = Buffer.from(await peer.reader.readExactly(5));
  const transcript = [Buffer.from(await peer.reader.readExactly(header.readUInt16BE(3)))];
  const say = (type, ...body) => transcript[transcript.push(join([type], counted(3, ...body))) - 1];
  const { sessionId, share } = parseHello(transcript[0]);
  const { subtle } = globalThis.crypto;
  const own = await subtle.generateKey("X25519", true, ["deriveBits"]);
  const theirs = await subtle.importKey("raw", share, "X25519", true, []);
  const shared = await subtle.deriveBits({ name: "X25519", public: theirs }, own.privateKey);
  const ownShare = await subtle.exportKey("raw", own.publicKey);
  const extensions = counted(
    2,
    [0, 43],
    counted(2, [3, 4]),
    [0, KEY_SHARE],
    counted(2, [0, X25519], counted(2, ownShare)),
  );
  const hello = say(
    2,
    [3, 3],
    crypto.randomBytes(32),
    counted(1, sessionId),
    [19, 1, 0],
    extensions,
  );

  const zeros = Buffer.alloc(32);
  const handshakeSecret = nextSecret(hmac(zeros, zeros), Buffer.from(shared));
  const traffic = expand(handshakeSecret, "s hs traffic", sha256(...transcript));
  say(8, counted(2));
  say(11, counted(1), counted(3, counted(3, der), counted(2)));
  const signed = join(" ".repeat(64), "TLS 1.3, server CertificateVerify\0", sha256(...transcript));
  say(15, [4, 3], counted(2, crypto.sign("sha256", signed, key)));
  say(20, hmac(expand(traffic, "finished"), sha256(...transcript)));
  const seal = recordWriter(
    expand(nextSecret(handshakeSecret, zeros), "s ap traffic", sha256(...transcript)),
  );
  await peer.write(join(
    [HANDSHAKE, 3, 3],
    counted(2, hello),
    recordWriter(traffic)(HANDSHAKE, join(...transcript.slice(2))),
    seal(APPLICATION, Buffer.from(text)),
    cuts ? [] : seal(ALERT, [1, 0]),
  ));
  // Closing outright, with the client's bytes unread, would reset the connection.
  if (cuts) await (peer.socket as Deno.TcpConn).closeWrite();
  await peer.closed();
}

export function derOf(pem: string) {
  return Uint8Array.fromBase64(/CERTIFICATE-----([^-]+)/.exec(pem)![1]);
}

export function fingerprintOf(der: Uint8Array) {
  return sha256(der).toString("hex").toUpperCase().match(/../g)!.join(":");
}
