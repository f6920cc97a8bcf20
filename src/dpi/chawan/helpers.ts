// The programs that Chawan's scripts expect in $CHA_LIBEXEC_DIR. Ours are shell scripts, written to
// the profile when first needed, so that they need neither Deno nor the browser's own file.
import { exists } from "../../config/mod.ts";
import { randomHex } from "../../net/bytes.ts";
import { causeOf, type Request } from "../../net/message.ts";
import { type Connection, socketTransport, type Transport } from "../../net/socket/connection.ts";
import { proxyFor } from "../../net/socket/proxy.ts";
import { onAbort } from "../../net/waiting.ts";
import { helperFolder } from "../external_paths.ts";
import { removeFolder } from "../programs/hand_over.ts";
import type { Services } from "../services.ts";
import nc from "./helpers/nc.sh" with { type: "text" };
import urldec from "./helpers/urldec.sh" with { type: "text" };
import urlenc from "./helpers/urlenc.sh" with { type: "text" };

class Helpers {
  readonly folder: string;
  private isTemporary = false;

  constructor({ setup }: Services) {
    this.folder = helperFolder(setup);
    try {
      if (!setup.config.profile.isPrivate) {
        install(this.folder);
        return;
      }
    } catch {
      // The profile is read-only.
    }
    this.isTemporary = true;
    install(this.folder = Deno.makeTempDirSync({ prefix: "mulita-" }));
  }

  close(): void {
    if (this.isTemporary) removeFolder(this.folder);
  }
}

function install(folder: string): void {
  Deno.mkdirSync(folder, { recursive: true, mode: 0o700 });
  for (const [name, text] of Object.entries({ nc, urldec, urlenc })) {
    const path = `${folder}/${name}`;
    if (exists(path) && Deno.readTextFileSync(path) === text) continue;
    // Another browser's script may be running it now.
    const temporary = `${path}.${randomHex(4)}`;
    Deno.writeTextFileSync(temporary, text, { mode: 0o700 });
    Deno.renameSync(temporary, path);
  }
}

export function helperEnvironment(
  request: Request,
  services: Services,
): Record<string, string | null> {
  const { folder } = services.part(Helpers);
  const relay = proxyFor(services.setup, request) && openRelay(request, services);
  return { CHA_LIBEXEC_DIR: folder, CHA_BIN_DIR: folder, MULITA_RELAY: relay };
}

/** A port on which `nc`, with a key, has us connect through the proxy. Returns "PORT KEY". */
function openRelay(request: Request, { loader: { dialer } }: Services): string {
  const listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  const key = randomHex(16);
  onAbort(request.signal, () => listener.close());
  async function serve(client: Connection): Promise<void> {
    const [given, port, host] = (await client.reader.readLine() ?? "").split(" ");
    if (given !== key) return;
    const server = await dialer.open({ host, port: Number(port) }, request)
      .catch((error) => client.write(`${causeOf(error)}\n`));
    if (!server) return;
    onAbort(request.signal, () => server.close());
    await client.write("\n");
    const local = client.unwrap();
    copy(local, server).catch(() => {});
    await copy(server, local);
  }
  (async () => {
    for await (const socket of listener) {
      const client = dialer.watchedUntil(socketTransport(socket), request.signal);
      serve(client).catch(() => {}).finally(() => client.close());
    }
  })().catch(() => {});
  return `${listener.addr.port} ${key}`;
}

async function copy(from: Transport, to: Transport): Promise<void> {
  for (let chunk; (chunk = await from.read()) !== null;) await to.write(chunk);
}
