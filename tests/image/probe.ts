// Stands in for the decoder's worker, and fails its job with a report of what it could reach.
import { scratchFolder } from "../config/support.ts";

export const ALL_REFUSED =
  /read refused, write refused, connect refused, run refused, library refused, environment refused/;

export class Probe {
  private readonly folder = scratchFolder({ "private.txt": "text" });
  private readonly listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });

  get code(): string {
    const file = JSON.stringify(`${this.folder.path}/private.txt`);
    return `
      const attempts = {
        read: () => Deno.readTextFile(${file}),
        write: () => Deno.writeTextFile(${file}, ""),
        connect: () => Deno.connect({ hostname: "127.0.0.1", port: ${this.listener.addr.port} }),
        run: () => new Deno.Command("/bin/true").output(),
        library: () => Deno.dlopen("libc.so.6", {}),
        environment: () => Deno.env.get("HOME"),
      };
      onmessage = async () => {
        const results = [];
        for (const [name, attempt] of Object.entries(attempts)) {
          const error = await Promise.try(attempt).then(() => null, (error) => error);
          results.push(name + (error?.name === "NotCapable" ? " refused" : " allowed"));
        }
        postMessage({ message: results.join(", "), isFatal: true });
      };`;
  }

  [Symbol.dispose](): void {
    this.listener.close();
    this.folder[Symbol.dispose]();
  }
}
