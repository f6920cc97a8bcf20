// The built executable, with an empty profile and fixed fonts, and a server on loopback for it.
import { fontConfigFile } from "../../tests/support/fonts.ts";

export const EXECUTABLE = new URL("../../dist/mulita", import.meta.url).pathname;
/** What no page may pass. */
export const [CAP_SECONDS, CAP_MEGABYTES] = [15, 1024];

const profile = Deno.makeTempDirSync({ prefix: "mulita-bench-" });
addEventListener("unload", () => Deno.removeSync(profile, { recursive: true }));
export const ENVIRONMENT = {
  MULITA_HOME: profile,
  FONTCONFIG_FILE: fontConfigFile(),
  http_proxy: "",
};

export type Answer = string | Response;

/** A string is sent as a style sheet or a page, by the ending of its path. */
export function serve(
  answer: (path: string) => Answer | Promise<Answer>,
): { origin: string } & Disposable {
  const stop = new AbortController();
  const options = { hostname: "127.0.0.1", port: 0, onListen(): void {}, signal: stop.signal };
  const server = Deno.serve(options, async ({ url }) => {
    const { pathname } = new URL(url);
    const body = await answer(pathname);
    const type = pathname.endsWith(".css") ? "text/css" : "text/html";
    return typeof body === "string"
      ? new Response(body, { headers: { "content-type": type } })
      : body;
  });
  return { origin: `http://127.0.0.1:${server.addr.port}`, [Symbol.dispose]: () => stop.abort() };
}

/** A figure, in MB, from a file under /proc; 0 once the process has gone. */
export function megabytes(pid: number, file: string, field: string): number {
  try {
    const text = Deno.readTextFileSync(`/proc/${pid}/${file}`);
    return Number(text.match(new RegExp(`^${field}:\\s+(\\d+)`, "m"))?.[1] ?? 0) / 1024;
  } catch {
    return 0;
  }
}

/** The time that all of a process's threads have run. Linux counts it in hundredths of a second. */
export function cpuMs(pid: number): number {
  const fields = Deno.readTextFileSync(`/proc/${pid}/stat`).replace(/.*\) /s, "").split(" ");
  return 10 * (Number(fields[11]) + Number(fields[12]));
}

export interface HeadlessRun {
  readonly ms: number;
  readonly peakMegabytes: number;
  readonly errors: string;
  readonly hasPicture: boolean;
}

/** Takes a screenshot of `url`, and ends the run after `patienceMs`. */
export async function shoot(url: string, patienceMs = 120_000): Promise<HeadlessRun> {
  const picture = `${profile}/picture.png`;
  const start = performance.now();
  const args = ["--screenshot", picture, "--geometry", "1024x768", url];
  const child = new Deno.Command(EXECUTABLE, { args, env: ENVIRONMENT, stderr: "piped" }).spawn();
  let peakMegabytes = 0;
  const watch = setInterval(() => {
    peakMegabytes = Math.max(peakMegabytes, megabytes(child.pid, "status", "VmHWM"));
    if (performance.now() - start > patienceMs) child.kill("SIGKILL");
  }, 5);
  const errors = await new Response(child.stderr).text();
  clearInterval(watch);
  await child.status;
  const ms = performance.now() - start;
  return {
    ms,
    peakMegabytes,
    errors,
    hasPicture: await Deno.remove(picture).then(() => true, () => false),
  };
}
