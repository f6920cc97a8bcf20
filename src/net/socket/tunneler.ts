import { concat } from "../../lout/concat.ts";
import { encodeUtf8 } from "../bytes.ts";
import { formatFields } from "../headers.ts";
import { Credentials, parseChallenge } from "../http/credentials.ts";
import { readHead } from "../http/response_head.ts";
import { type HeaderMap, LoadError, Unreachable } from "../message.ts";
import { type Login, SharedQuestions } from "../prompter.ts";
import type { NetSetup } from "../settings.ts";
import { describeEndpoint, type Endpoint } from "../urls.ts";
import type { Connection, Transport } from "./connection.ts";
import type { Dialer } from "./dialer.ts";
import type { Proxy } from "./proxy.ts";

/** RFC 1928, section 6. */
const SOCKS_FAILURES = [
  "",
  "general failure",
  "its rules forbid it",
  "network unreachable",
  "host unreachable",
  "connection refused",
  "timed out",
  "command not supported",
  "address type not supported",
];
const [SOCKS_NO_LOGIN, SOCKS_PASSWORD] = [0, 2];

/** Opens tunnels through HTTP and SOCKS5 proxies, and keeps the logins to them. */
export class Tunneler {
  private readonly credentials = new Map<string, Credentials>();
  private readonly questions = new SharedQuestions<Login | null>();

  constructor(private readonly setup: NetSetup, private readonly dialer: Dialer) {}

  /** Whether a dialog waits for a login. */
  get isAsking(): boolean {
    return this.questions.isAsking;
  }

  async open(proxy: Proxy, target: Endpoint, signal: AbortSignal): Promise<Transport> {
    while (true) {
      const connection = await this.dialer.openToProxy(proxy, signal);
      const undo = connection.closeOn(signal);
      const sent = this.credentialsOf(proxy);
      let challenge: HeaderMap | null;
      try {
        challenge = proxy.kind === "http"
          ? await requestConnect(connection, target, sent)
          : await requestSocks(connection, target, sent?.login ?? null);
      } catch (error) {
        connection.close();
        throw error;
      } finally {
        undo();
      }
      if (challenge === null) return connection.unwrap();
      connection.close();
      await this.logIn(proxy, challenge, sent, signal);
    }
  }

  credentialsOf(proxy: Proxy): Credentials | null {
    const key = proxy.url.href;
    if (!this.credentials.has(key)) {
      const [user, ...rest] = this.setup.config.settings.http_proxyuser.split(":");
      const login = proxy.login ?? (rest.length > 0 ? { user, password: rest.join(":") } : null);
      if (login) this.credentials.set(key, new Credentials(login, null));
    }
    return this.credentials.get(key) ?? null;
  }

  /** After a refusal of `sent`: finds other credentials, or throws. */
  async logIn(
    proxy: Proxy,
    headers: HeaderMap,
    sent: Credentials | null,
    signal: AbortSignal,
  ): Promise<void> {
    if (this.credentialsOf(proxy) !== sent) return;
    const name = describeEndpoint(proxy);
    const challenge = parseChallenge(headers.get("proxy-authenticate"));
    const message = `The proxy ${name} ${sent ? "refused the login" : "wants a login"}.`;
    const suggested = sent?.login.user ?? this.setup.config.settings.http_proxyuser;
    const login = challenge && sent?.mayRetry(challenge) ? sent.login : await this.questions.ask(
      name,
      signal,
      (signal) => this.setup.user.login({ title: "Proxy login", message, signal }, suggested),
    );
    if (login === null) {
      throw new LoadError(`the proxy ${name} ${sent ? "refused the login" : "wants a login"}`);
    }
    this.credentials.set(proxy.url.href, new Credentials(login, challenge));
  }
}

/** Null on success; the answer's headers if the proxy wants another login. */
async function requestConnect(
  connection: Connection,
  target: Endpoint,
  credentials: Credentials | null,
): Promise<HeaderMap | null> {
  const authority = describeEndpoint(target);
  const fields = new Map([["host", authority]]);
  if (credentials) {
    fields.set("proxy-authorization", await credentials.header("CONNECT", authority));
  }
  await connection.write(`CONNECT ${authority} HTTP/1.1\r\n${formatFields(fields)}\r\n`);
  const { status, reason, headers } = await readHead(connection.reader);
  if (status === 407) return headers;
  if (status >= 200 && status < 300) return null;
  throw new Unreachable(`the proxy did not connect to ${authority}: ${status} ${reason}`);
}

/** Null on success; empty headers if the proxy wants another login. */
async function requestSocks(
  connection: Connection,
  target: Endpoint,
  login: Login | null,
): Promise<HeaderMap | null> {
  const read = async (count: number): Promise<Uint8Array> => {
    const bytes = await connection.reader.readExactly(count);
    if (bytes.length < count) throw new LoadError("the SOCKS proxy closed the connection");
    return bytes;
  };
  const methods = login ? [SOCKS_NO_LOGIN, SOCKS_PASSWORD] : [SOCKS_NO_LOGIN];
  await connection.write(Uint8Array.of(5, methods.length, ...methods));
  const [version, method] = await read(2);
  if (version !== 5) throw new LoadError("the proxy does not speak SOCKS5");
  if (method !== SOCKS_NO_LOGIN) {
    if (method !== SOCKS_PASSWORD || login === null) return new Map();
    // RFC 1929.
    await connection.write(
      concat([Uint8Array.of(1), counted(login.user), counted(login.password)]),
    );
    if ((await read(2))[1] !== 0) return new Map();
  }

  // Always as a name (type 3), so that it is the proxy that resolves it.
  const port = Uint8Array.of(target.port >> 8, target.port & 255);
  await connection.write(concat([Uint8Array.of(5, 1, 0, 3), counted(target.host), port]));
  const [, reply, , addressType] = await read(4);
  if (reply !== 0) {
    const cause = SOCKS_FAILURES[reply] ?? `error ${reply}`;
    throw new Unreachable(`the proxy did not connect to ${describeEndpoint(target)}: ${cause}`);
  }
  await read((addressType === 1 ? 4 : addressType === 4 ? 16 : (await read(1))[0]) + 2);
  return null;
}

function counted(text: string): Uint8Array {
  const bytes = encodeUtf8(text);
  if (bytes.length > 255) throw new LoadError("SOCKS5 takes names of at most 255 bytes");
  return concat([Uint8Array.of(bytes.length), bytes]);
}
