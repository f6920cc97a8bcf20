// The client's end of one TLS connection, by OpenSSL, over any transport.
import { encodeUtf8 } from "../bytes.ts";
import { LoadError } from "../message.ts";
import type { Transport } from "../socket/connection.ts";
import { isIpAddress } from "../urls.ts";
import { type Certificate, certificateOf, fingerprintOf, parseX509 } from "./certificate.ts";
import {
  C,
  cString,
  drain,
  fill,
  itemsOf,
  lastError,
  newBuffer,
  openssl,
  type Pointer,
  readCString,
  reading,
} from "./openssl.ts";

/** What Deno's TLS speaks too. In each suite the server signs the handshake with its key. */
const CURRENT = { version: C.TLS1_2_VERSION, ciphers: "ECDHE+AESGCM:ECDHE+CHACHA20:@SECLEVEL=2" };
const ANYTHING = { version: C.TLS1_VERSION, ciphers: "ALL:@SECLEVEL=0" };
/** In Deno's order, so that a server treats both alike. The first list needs OpenSSL 3.5. */
const GROUPS = ["*X25519MLKEM768:*X25519:P-256:P-384:P-521", "X25519:P-256:P-384:P-521"];
const RECORD_BYTES = 16_384;

/** A client certificate and its key, in PEM. */
export interface Identity {
  readonly cert: string;
  readonly key: string;
}

export interface StreamOptions {
  readonly identity?: Identity;
  /** The server must show this certificate, and gets nothing more, not the identity, otherwise. */
  readonly expects?: Certificate;
  /** An open connection whose session is to be resumed. */
  readonly resumes?: OpenSslStream;
  /** Only to learn what a server speaks. */
  readonly allowsOutdated?: boolean;
}

let context: Pointer = null;
let scratch: Uint8Array<ArrayBuffer> | undefined;

/** It judges no certificate. A handshake that ends shows only that the server holds its key. */
export class OpenSslStream implements Transport {
  /** The connection ended without `close_notify`, so anyone on the way may have cut it. */
  wasCut = false;
  private handle: Pointer;
  private readonly incoming = newBuffer();
  private readonly outgoing = newBuffer();
  private sent: Promise<void> = Promise.resolve();

  constructor(private readonly plain: Transport, private readonly options: StreamOptions) {
    const ssl = openssl();
    this.handle = ssl.SSL_new(context ??= ssl.SSL_CTX_new(ssl.TLS_client_method()));
    ssl.SSL_set_bio(this.live, this.incoming, this.outgoing);
  }

  /** Returns the certificates that the server sent, its own first. */
  async shakeHands(host: string): Promise<Certificate[]> {
    const ssl = openssl();
    this.configure(host);
    for (let isDone = false; !isDone;) {
      isDone = this.attempt(() => ssl.SSL_do_handshake(this.live)) > 0;
      this.checkExpected();
      await this.flush();
      if (!isDone && !await this.receive()) throw new Error("the server closed the connection");
    }
    const own = ssl.SSL_get0_peer_certificate(this.live);
    if (own === null) throw new Error("the server showed no certificate");
    return [own, ...itemsOf(ssl.SSL_get_peer_cert_chain(this.live)).slice(1)].map(certificateOf);
  }

  /** Such as "TLSv1.2" and "AES128-SHA". */
  get agreed(): { version: string; cipher: string } {
    const ssl = openssl();
    return {
      version: readCString(ssl.SSL_get_version(this.live)),
      cipher: readCString(ssl.SSL_CIPHER_get_name(ssl.SSL_get_current_cipher(this.live))),
    };
  }

  async read(): Promise<Uint8Array | null> {
    const record = scratch ??= new Uint8Array(RECORD_BYTES);
    while (!this.wasCut) {
      const count = this.attempt(() => openssl().SSL_read(this.live, record, record.length));
      if (count >= 0) return count === 0 ? null : record.slice(0, count);
      this.wasCut = !await this.receive();
    }
    return null;
  }

  async write(bytes: Uint8Array): Promise<void> {
    for (let at = 0; at < bytes.length; at += 4 * RECORD_BYTES) {
      const part = bytes.slice(at, at + 4 * RECORD_BYTES);
      const count = this.attempt(() => openssl().SSL_write(this.live, part, part.length));
      if (count < part.length) throw new Error("the server has ended it");
      await this.flush();
    }
  }

  close(): void {
    // That frees the two buffers as well.
    openssl().SSL_free(this.handle);
    this.handle = null;
    this.plain.close();
  }

  /** It may have been closed during any wait. */
  private get live(): Deno.PointerObject {
    if (this.handle === null) throw new Error("it is closed");
    return this.handle;
  }

  private configure(host: string): void {
    const ssl = openssl();
    const { identity, resumes, allowsOutdated } = this.options;
    const { version, ciphers } = allowsOutdated ? ANYTHING : CURRENT;
    ssl.SSL_set_connect_state(this.live);
    // Without renegotiation the certificate cannot change, and RFC 5746 need not be demanded.
    const options = C.SSL_OP_NO_RENEGOTIATION | C.SSL_OP_LEGACY_SERVER_CONNECT;
    ssl.SSL_set_options(this.live, BigInt(options));
    const isSet = ssl.SSL_set_cipher_list(this.live, cString(ciphers)) &&
      GROUPS.some((list) =>
        ssl.SSL_ctrl(this.live, C.SSL_CTRL_SET_GROUPS_LIST, 0n, cString(list))
      ) &&
      ssl.SSL_ctrl(this.live, C.SSL_CTRL_SET_MIN_PROTO_VERSION, BigInt(version), null);
    if (!isSet) throw new Error(lastError());
    if (!isIpAddress(host)) {
      ssl.SSL_ctrl(this.live, C.SSL_CTRL_SET_TLSEXT_HOSTNAME, 0n, cString(host));
    }
    if (resumes) ssl.SSL_set_session(this.live, ssl.SSL_get_session(resumes.live));
    if (identity) this.present(identity);
  }

  private present(identity: Identity): void {
    const ssl = openssl();
    const x509 = parseX509(encodeUtf8(identity.cert));
    const key = reading(
      encodeUtf8(identity.key),
      (buffer) => ssl.PEM_read_bio_PrivateKey(buffer, null, null, cString("")),
    );
    const isSet = x509 && key && ssl.SSL_use_certificate(this.live, x509) &&
      ssl.SSL_use_PrivateKey(this.live, key) && ssl.SSL_check_private_key(this.live);
    const cause = lastError();
    ssl.X509_free(x509);
    ssl.EVP_PKEY_free(key);
    if (!isSet) throw new LoadError(`cannot use the client certificate: ${cause}`);
  }

  private checkExpected(): void {
    const { expects } = this.options;
    const shown = openssl().SSL_get0_peer_certificate(this.live);
    if (expects && shown !== null && fingerprintOf(shown) !== expects.fingerprint) {
      throw new LoadError("the server showed another certificate than before");
    }
  }

  /** The call's result if it is positive; 0 after `close_notify`; -1 if it needs more input. */
  private attempt(call: () => number): number {
    openssl().ERR_clear_error();
    const result = call();
    if (result > 0) return result;
    const error = openssl().SSL_get_error(this.live, result);
    if (error === C.SSL_ERROR_WANT_READ) return -1;
    if (error === C.SSL_ERROR_ZERO_RETURN) return 0;
    throw new Error(lastError());
  }

  /** False at the end. */
  private async receive(): Promise<boolean> {
    const bytes = await this.plain.read();
    if (bytes !== null && this.live) fill(this.incoming, bytes);
    return bytes !== null;
  }

  /** Records must go out in the order in which they were made. */
  private flush(): Promise<void> {
    const bytes = drain(this.outgoing);
    return this.sent = this.sent.then(() => this.plain.write(bytes));
  }
}
