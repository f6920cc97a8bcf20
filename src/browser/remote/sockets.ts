// Each browser listens on ctl/PID in the profile, as Dillo does. A request is one line; the reply
// is a digit, a newline and the output.
import type { Profile } from "../../config/mod.ts";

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
