// The conversation with an FTP server (RFC 959), with passive data connections and TLS (RFC 4217).
import { checkHeaderSize } from "../../net/byte_reader.ts";
import { encodeUtf8, NO_BYTES, textOfByteString } from "../../net/bytes.ts";
import { LoadError, type Request } from "../../net/message.ts";
import type { Login } from "../../net/prompter.ts";
import type { Connection, Transport } from "../../net/socket/connection.ts";
import { proxyFor } from "../../net/socket/proxy.ts";
import type { Proof } from "../../net/tls/proven_tls.ts";
import { type Endpoint, endpointOf } from "../../net/urls.ts";
import type { Services } from "../services.ts";
import { requestLine } from "./request_line.ts";

/** On this port TLS starts at once; on any other, after a command. */
const IMPLICIT_TLS_PORT = 990;

export interface Reply {
  readonly code: number;
  /** The last line, with its code. */
  readonly text: string;
}

export async function readReply({ reader }: Pick<Connection, "reader">): Promise<Reply> {
  let code = "";
  for (let size = 0;;) {
    const line = await reader.readLine();
    if (line === null) throw new LoadError("the server closed the connection");
    checkHeaderSize(size += line.length + 1);
    code ||= /^[1-5]\d\d/.exec(line)?.[0] ?? "";
    if (code === "") throw new LoadError("the answer is not FTP", line.slice(0, 200));
    if (line === code || line.startsWith(`${code} `)) {
      return { code: Number(code), text: textOfByteString(line) };
    }
  }
}

export function expectSuccess(reply: Reply): Reply {
  if (reply.code >= 400) throw new LoadError(`the server answered "${reply.text}"`);
  return reply;
}

/** All its connections are closed when the request is over. */
export class FtpSession {
  private constructor(
    private readonly control: Connection,
    private readonly endpoint: Endpoint,
    /** Where data connections go. */
    private readonly dataHost: string,
    private readonly tls: Proof | null,
    private readonly request: Request,
    private readonly services: Services,
  ) {}

  static async open(request: Request, services: Services): Promise<FtpSession> {
    const { dialer } = services.loader;
    const endpoint = endpointOf(request.url, 21);
    let dataHost = endpoint.host;
    // RFC 2428, section 3: a name may lead to another machine the next time. Under a proxy, only
    // the proxy knows the address.
    async function dial(): Promise<Transport> {
      const transport = await dialer.open(endpoint, request);
      const isDirect = proxyFor(services.setup, request) === null;
      if (isDirect) dataHost = transport.socket!.remoteAddr.hostname;
      return transport;
    }
    const watched = (transport: Transport): Connection =>
      dialer.watchedUntil(transport, request.signal);
    const greeted = async (connection: Connection): Promise<Connection> => {
      while (expectSuccess(await readReply(connection)).code < 200);
      return connection;
    };
    if (request.url.protocol === "ftp:") {
      const control = await greeted(watched(await dial()));
      return new FtpSession(control, endpoint, dataHost, null, request, services);
    }
    const isImplicit = endpoint.port === IMPLICIT_TLS_PORT;
    async function open(): Promise<Transport> {
      if (isImplicit) return dial();
      const plain = await greeted(watched(await dial()));
      await plain.write("AUTH TLS\r\n");
      const { code, text } = await readReply(plain);
      if (code !== 234) throw new LoadError(`the server does not offer TLS: "${text}"`);
      return plain.unwrap();
    }
    const tls = await (await dialer.trust()).ftps({ endpoint, request, open });
    const control = watched(tls.transport);
    return new FtpSession(
      isImplicit ? await greeted(control) : control,
      endpoint,
      dataHost,
      tls,
      request,
      services,
    );
  }

  async send(command: string, argument: Uint8Array | string = NO_BYTES): Promise<Reply> {
    const bytes = typeof argument === "string" ? encodeUtf8(argument) : argument;
    await this.control.write(
      requestLine(encodeUtf8(bytes.length > 0 ? `${command} ` : command), bytes),
    );
    return readReply(this.control);
  }

  async logIn({ user, password }: Login): Promise<Reply> {
    const first = await this.send("USER", user);
    const reply = first.code === 331 ? await this.send("PASS", password) : first;
    if (reply.code >= 300) return reply;
    if (this.tls) {
      expectSuccess(await this.send("PBSZ 0"));
      expectSuccess(await this.send("PROT P"));
    }
    expectSuccess(await this.send("TYPE I"));
    return reply;
  }

  /** Sends a command whose result comes on a data connection, from `offset` if that is not 0. */
  async transfer(
    command: string,
    path: Uint8Array,
    offset = 0,
  ): Promise<AsyncIterable<Uint8Array>> {
    const { request, tls, services: { loader: { dialer } } } = this;
    // The address that the server names is ignored: it may be private, or someone else's.
    let data = await dialer.connect(
      { host: this.dataHost, port: await this.passivePort() },
      request,
    );
    if (offset > 0) expectSuccess(await this.send(`REST ${offset}`));
    const first = expectSuccess(await this.send(command, path));
    if (tls) {
      const plain = data.unwrap();
      const server = { endpoint: this.endpoint, request, open: () => Promise.resolve(plain) };
      data = dialer.watchedUntil(await (await dialer.trust()).again(server, tls), request.signal);
    }
    return this.receive(data, first);
  }

  close(): void {
    this.control.close();
  }

  private async *receive(data: Connection, first: Reply): AsyncGenerator<Uint8Array> {
    yield* data.reader.rest();
    data.close();
    const last = first.code < 200 ? await readReply(this.control) : first;
    if (last.code >= 400) throw new LoadError(`the transfer is incomplete: "${last.text}"`);
  }

  private async passivePort(): Promise<number> {
    const extended = await this.send("EPSV");
    const port = extended.code === 229 && /\((.)\1\1(\d{1,5})\1\)/.exec(extended.text)?.[2];
    if (port) return Number(port);
    const { text } = expectSuccess(await this.send("PASV"));
    const match = /(?:\d{1,3},){4}(\d{1,3}),(\d{1,3})/.exec(text);
    if (match === null) throw new LoadError(`the server names no data port in "${text}"`);
    return Number(match[1]) * 256 + Number(match[2]);
  }
}
