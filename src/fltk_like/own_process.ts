/** As this process was started, with what the launcher set for Deno and has since been undone. */
function ownStart(file: "cmdline" | "environ"): string[] {
  return Deno.readTextFileSync(`/proc/self/${file}`).split("\0").slice(0, -1);
}

/** Starts this program once more. The new process outlives this one, and its terminal. */
export function startAgain(args: readonly string[]): Promise<Deno.CommandStatus> {
  const words = ownStart("cmdline");
  const runtime = words.slice(1, words.length - Deno.args.length);
  const variables = ownStart("environ").map((line) => line.split(/=(.*)/s, 2));
  const child = new Deno.Command(Deno.execPath(), {
    args: [...runtime, ...args],
    env: Object.fromEntries(variables.filter(([name, value]) => name && value !== undefined)),
    stdin: "null",
    stdout: "null",
    stderr: "null",
    detached: true,
  }).spawn();
  child.unref();
  return child.status;
}
