import { baseName } from "../../lout/paths.ts";
import { TextFile, Warnings } from "../../config/mod.ts";
import { ByteReader } from "../../net/byte_reader.ts";
import { randomHex, writeAll } from "../../net/bytes.ts";
import { causeOf, type Request, type Response } from "../../net/message.ts";
import { homePath, type NetSetup } from "../../net/settings.ts";
import { type Connection, connectTcp } from "../../net/socket/connection.ts";
import { silenceSecondsOf, within } from "../../net/waiting.ts";
import { proxyEnvironment } from "../programs/environment.ts";
import { type Command, describeExit, Program } from "../programs/program.ts";
import type { Services } from "../services.ts";
import { converse } from "./conversation.ts";
import { withListeningSocket } from "./listening_socket.ts";
import { formatTag } from "./tags.ts";

/** Where Dillo's daemon would listen. Plugins refuse a key file without a port. */
const DAEMON_PORT = 5020;
const EXIT_MILLISECONDS = 500;

interface Server {
  readonly program: Program;
  readonly port: number;
  readonly life: AbortController;
  /** How many it has been given. */
  requests: number;
}

/** Starts plugins itself, with no daemon between: a filter for each request, a server once. */
export class PluginRunner {
  private readonly servers = new Map<string, Server>();

  constructor(private readonly services: Services) {}

  run(path: string, request: Request): Promise<Response> {
    const key = sharedKey(this.services.setup);
    const isFilter = path.split("/").slice(-2).join("/").includes(".filter");
    return isFilter ? this.runFilter(path, key, request) : this.askServer(path, key, request);
  }

  /** Gives each server its chance to save what it holds. */
  async finish(): Promise<void> {
    const farewells = [...this.servers.values()].map(async ({ port, program }) => {
      using socket = await Deno.connect({ hostname: "127.0.0.1", port });
      await writeAll(socket, formatTag({ cmd: "auth", msg: sharedKey(this.services.setup) }));
      await writeAll(socket, formatTag({ cmd: "DpiBye" }));
      await within(EXIT_MILLISECONDS, program.exit);
    });
    await Promise.allSettled(farewells);
  }

  private runFilter(path: string, key: string, request: Request): Promise<Response> {
    const program = new Program(this.commandFor(path, request), this.services, request.signal);
    const write = (bytes: Uint8Array) => program.watch.guard(program.write(bytes));
    return program.parse((reader) =>
      converse({ reader, write }, key, request, this.services.setup.user)
    );
  }

  private async askServer(path: string, key: string, request: Request): Promise<Response> {
    const server = this.servers.get(path) ?? this.startServer(path, request);
    const wasUsed = server.requests++ > 0;
    let connection: Connection | undefined;
    let hasAnswered = false;
    try {
      const { setup, loader } = this.services;
      const endpoint = { host: "127.0.0.1", port: server.port };
      connection = loader.dialer.watched(
        await connectTcp(endpoint, request.signal, silenceSecondsOf(setup)),
      );
      connection.closeOn(request.signal);
      const reader = new ByteReader(async () => {
        const chunk = await connection!.reader.read();
        hasAnswered ||= chunk !== null;
        return chunk;
      });
      return await converse(
        { reader, write: (bytes) => connection!.write(bytes) },
        key,
        request,
        setup.user,
      );
    } catch (error) {
      const status = request.signal.aborted
        ? null
        : await within(EXIT_MILLISECONDS, server.program.exit);
      // A server that does not answer is ended, so that the next request gets a fresh one.
      if (status !== null || !hasAnswered) server.life.abort();
      // It may exit when it likes, and so just as we call.
      if (status !== null && wasUsed && !hasAnswered) return this.askServer(path, key, request);
      const what = status && !status.success ? describeExit(status) : `failed: ${causeOf(error)}`;
      throw await server.program.lateFailure(what);
    }
  }

  private startServer(path: string, request: Request): Server {
    const life = new AbortController();
    const server = withListeningSocket((input, port) => {
      const command = { ...this.commandFor(path, request), input, discardsOutput: true };
      return { program: new Program(command, this.services, life.signal), port, life, requests: 0 };
    });
    this.servers.set(path, server);
    life.signal.addEventListener("abort", () => this.servers.delete(path));
    server.program.exit.then(() => life.abort());
    return server;
  }

  private commandFor(path: string, request: Request): Command {
    return {
      name: baseName(path),
      path: "/bin/sh",
      arguments: ["-c", 'umask 077; exec "$0"', path],
      folder: "/tmp",
      environment: proxyEnvironment(request, this.services),
    };
  }
}

/** Compiled plugins check `auth` against this file. A running Dillo's key is left as it is. */
function sharedKey(setup: NetSetup): string {
  const path = homePath(setup, ".dillo/dpid_comm_keys");
  const stored = (): string | undefined =>
    /^[1-9]\d* ([\da-f]{8})\b/.exec(TextFile.read(path, new Warnings())?.text ?? "")?.[1];
  const existing = stored();
  if (existing) return existing;
  const key = randomHex(4);
  try {
    Deno.mkdirSync(homePath(setup, ".dillo"), { recursive: true, mode: 0o700 });
    Deno.writeTextFileSync(path, `${DAEMON_PORT} ${key}\n`, { mode: 0o600 });
  } catch (error) {
    // Shell plugins check no key, and still work.
    setup.config.profile.warnings.add(path, 0, `cannot be written: ${causeOf(error)}`);
  }
  return stored() ?? key;
}
