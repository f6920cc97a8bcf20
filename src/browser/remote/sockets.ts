// Each browser listens on ctl/PID in the profile, as Dillo does. A request is one line; the reply
// is a digit, a newline and the output.
import { exists, type Profile } from "../../config/mod.ts";

export const SOCKET_FOLDER = "ctl";
/** A socket's address has room for this many bytes. */
const LONGEST_ADDRESS = 107;

/** Runs `use` with an address for the socket `name`, however deep the profile lies. */
export function withSocketAddress<Result>(
  profile: Profile,
  name: string,
  use: (address: { transport: "unix"; path: string }) => Result,
): Result {
  const folder = profile.path(SOCKET_FOLDER);
  const path = `${folder}/${name}`;
  if (new TextEncoder().encode(path).length <= LONGEST_ADDRESS) {
    return use({ transport: "unix", path });
  }
  const scratch = Deno.makeTempDirSync({ dir: "/tmp", prefix: "mulita-" });
  const remove = (): void => Deno.removeSync(scratch, { recursive: true });
  addEventListener("unload", remove);
  Deno.symlinkSync(folder, `${scratch}/link`);
  return use({ transport: "unix", path: `${scratch}/link/${name}` });
}

export function connectTo(profile: Profile, pid: string): Promise<Deno.Conn> {
  return withSocketAddress(profile, pid, (address) => Deno.connect(address));
}

/** To each running browser, by its process id. The one that was started last comes first. */
export async function connectToAll(profile: Profile): Promise<Map<string, Deno.Conn>> {
  const folder = profile.path(SOCKET_FOLDER);
  const live: { pid: string; connection: Deno.Conn; start: number }[] = [];
  for (const { name: pid } of exists(folder) ? Deno.readDirSync(folder) : []) {
    if (!/^\d+$/.test(pid)) continue;
    try {
      const start = Number(Deno.statSync(`${folder}/${pid}`).mtime);
      live.push({ pid, start, connection: await connectTo(profile, pid) });
    } catch (error) {
      // A browser that was killed leaves its socket behind.
      if (error instanceof Deno.errors.ConnectionRefused) profile.remove(`${SOCKET_FOLDER}/${pid}`);
    }
  }
  live.sort((a, b) => b.start - a.start);
  return new Map(live.map(({ pid, connection }) => [pid, connection]));
}
