// The reading half of SFTP version 3 (draft-ietf-secsh-filexfer-02). Paths and names are byte
// strings; the library's own client would pass them through UTF-8.
import { concat } from "../../lout/concat.ts";
import type { ByteReader } from "../../net/byte_reader.ts";
import { fromByteString, textOfByteString, toByteString } from "../../net/bytes.ts";
import { LoadError } from "../../net/message.ts";
import type { SilenceWatch } from "../../net/waiting.ts";

const ASK = { init: 1, open: 3, read: 5, openFolder: 11, readFolder: 12, stat: 17 } as const;
const ANSWER = { version: 2, status: 101, handle: 102, data: 103, names: 104, attributes: 105 };
const HAS = { size: 1, owner: 2, mode: 4, times: 8, extensions: 0x8000_0000 } as const;
const [VERSION, FOR_READING, END_OF_FILE] = [3, 1, 1];
const FAILURES = new Map([[2, "no such file"], [3, "permission denied"]]);
/** By the type's bits in a mode. Many servers leave them out for a file. */
const KINDS = new Map<number, Attributes["kind"]>([
  [0o00, "file"],
  [0o04, "folder"],
  [0o10, "file"],
  [0o12, "link"],
]);
/** Four times what OpenSSH sends at most. */
const LONGEST_PACKET = 1 << 20;

export interface Attributes {
  readonly kind: "file" | "folder" | "link" | "special";
  readonly size: number;
  /** In seconds since 1970. */
  readonly modified: number;
}

const malformed = (): LoadError => new LoadError("the server's answer is not SFTP");

class Packet {
  private at = 0;

  constructor(private readonly data: Uint8Array) {}

  bytes(count = this.integer()): Uint8Array {
    if (this.at + count > this.data.length) throw malformed();
    return this.data.subarray(this.at, this.at += count);
  }

  integer(size = 4): number {
    return this.bytes(size).reduce((value, byte) => value * 256 + byte, 0);
  }

  string(): string {
    return toByteString(this.bytes());
  }

  attributes(): Attributes {
    const flags = this.integer();
    const field = (flag: number, size = 4): number => flags & flag ? this.integer(size) : 0;
    const size = field(HAS.size, 8);
    field(HAS.owner, 8);
    const kind = KINDS.get(field(HAS.mode) >> 12 & 0o17) ?? "special";
    const [_accessed, modified] = [field(HAS.times), field(HAS.times)];
    for (let strings = 2 * field(HAS.extensions); strings > 0; strings--) this.bytes();
    return { kind, size, modified };
  }

  get isAtEnd(): boolean {
    return this.at === this.data.length;
  }
}

/** A number is 32 bits. */
function encodeField(field: number | string): Uint8Array {
  return typeof field === "string"
    ? concat([encodeField(field.length), fromByteString(field)])
    : Uint8Array.of(field >>> 24, field >>> 16, field >>> 8, field);
}

export class SftpClient {
  private readonly waiting = new Map<number, (answer: [type: number, Packet]) => void>();
  private lastId = 0;
  private failure: unknown = null;

  private constructor(
    private readonly reader: ByteReader,
    private readonly write: (bytes: Uint8Array) => void,
    private readonly watch: SilenceWatch,
  ) {}

  static async start(
    reader: ByteReader,
    write: (bytes: Uint8Array) => void,
    watch: SilenceWatch,
  ): Promise<SftpClient> {
    const client = new SftpClient(reader, write, watch);
    client.send(ASK.init, [VERSION]);
    if ((await watch.guard(client.receive())).integer(1) !== ANSWER.version) throw malformed();
    client.dispatch().catch((error) => watch.interrupt(client.failure = error));
    return client;
  }

  async stat(path: string): Promise<Attributes> {
    return (await this.demand(ASK.stat, [path], ANSWER.attributes)).attributes();
  }

  /** Answers a handle, which lasts as long as the connection. */
  async open(path: string): Promise<string> {
    return (await this.demand(ASK.open, [path, FOR_READING, 0], ANSWER.handle)).string();
  }

  /** Up to `length` bytes; null at the end of the file. */
  async read(handle: string, offset: number, length: number): Promise<Uint8Array | null> {
    const fields = [handle, Math.floor(offset / 2 ** 32), offset % 2 ** 32, length];
    const bytes = (await this.ask(ASK.read, fields, ANSWER.data))?.bytes();
    if (bytes && bytes.length > length) throw malformed();
    return bytes?.length ? bytes : null;
  }

  async *list(path: string): AsyncGenerator<[name: string, Attributes]> {
    const handle = (await this.demand(ASK.openFolder, [path], ANSWER.handle)).string();
    while (true) {
      const packet = await this.ask(ASK.readFolder, [handle], ANSWER.names);
      const count = packet?.integer();
      if (!packet || !count) return;
      for (let left = count; left > 0; left--) {
        const [name, _longName] = [packet.string(), packet.bytes()];
        yield [name, packet.attributes()];
      }
    }
  }

  private async demand(type: number, fields: (number | string)[], wanted: number): Promise<Packet> {
    const packet = await this.ask(type, fields, wanted);
    if (packet === null) throw malformed();
    return packet;
  }

  /** Null if the answer is that nothing is left. */
  private async ask(
    type: number,
    fields: (number | string)[],
    wanted: number,
  ): Promise<Packet | null> {
    if (this.failure) throw this.failure;
    const id = this.lastId = (this.lastId + 1) >>> 0;
    const answer = new Promise<[number, Packet]>((resolve) => this.waiting.set(id, resolve));
    this.send(type, [id, ...fields]);
    const [given, packet] = await this.watch.guard(answer);
    if (given === wanted) return packet;
    if (given !== ANSWER.status) throw malformed();
    const status = packet.integer();
    if (status === END_OF_FILE) return null;
    const words = packet.isAtEnd ? "" : textOfByteString(packet.string().slice(0, 200));
    throw new LoadError(words || (FAILURES.get(status) ?? `the server failed (status ${status})`));
  }

  private send(type: number, fields: (number | string)[]): void {
    const body = concat([Uint8Array.of(type), ...fields.map(encodeField)]);
    this.write(concat([encodeField(body.length), body]));
  }

  private async receive(): Promise<Packet> {
    const length = new Packet(await this.readBytes(4)).integer();
    if (length > LONGEST_PACKET) throw malformed();
    return new Packet(await this.readBytes(length));
  }

  private async readBytes(count: number): Promise<Uint8Array> {
    const bytes = await this.reader.readExactly(count);
    if (bytes.length < count) throw new LoadError("the server closed the connection");
    return bytes;
  }

  private async dispatch(): Promise<never> {
    while (true) {
      const packet = await this.receive();
      const [type, id] = [packet.integer(1), packet.integer()];
      const resolve = this.waiting.get(id);
      if (!resolve) throw malformed();
      this.waiting.delete(id);
      resolve([type, packet]);
    }
  }
}
