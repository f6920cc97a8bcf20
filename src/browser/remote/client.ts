import { describeFileError, exists, type Profile } from "../../config/mod.ts";
import { writeAll } from "../../net/bytes.ts";
import { OutputClosed, print, printError } from "../terminal.ts";
import { REMOTE_HELP } from "./help.ts";
import { connectTo, connectToAll } from "./sockets.ts";

const START_UP_WAIT_MS = 10_000;
const RETRY_MS = 25;

/** Sends one command to a running browser. The status is the browser's, or 2 for our own failure. */
export async function runRemote(profile: Profile, words: readonly string[]): Promise<number> {
  if (words[0] === "help") {
    print(REMOTE_HELP);
    return 0;
  }
  try {
    const request = requestLine(words);
    const connection = await connect(profile);
    await writeAll(connection, new TextEncoder().encode(`${request}\n`));
    if (words[0] === "load" || words[0] === "rawload") {
      for await (const chunk of Deno.stdin.readable) await writeAll(connection, chunk);
      await connection.closeWrite();
    }
    return await printReply(connection);
  } catch (error) {
    if (error instanceof OutputClosed) return 0;
    printError(describeFileError(error));
    return 2;
  }
}

function requestLine([command, ...rest]: readonly string[]): string {
  const argument = rest.join(" ");
  if (/[\r\n]/.test(command + argument)) throw new Error("a command cannot hold a line break");
  // The browser has another working folder.
  const isFile = command === "open" && argument !== "" && exists(argument);
  return `${command} ${isFile ? Deno.realPathSync(argument) : argument}`.trimEnd();
}

async function connect(profile: Profile): Promise<Deno.Conn> {
  const pid = Deno.env.get("MULITA_PID") || Deno.env.get("DILLO_PID");
  if (pid) return await connectOnceStarted(profile, pid);
  const live = await connectToAll(profile);
  if (live.size === 1) return [...live.values()][0];
  if (live.size === 0) {
    throw new Error(`no browser is running with the profile ${profile.directory}`);
  }
  throw new Error(
    `several browsers are running; set MULITA_PID to one of ${[...live.keys()].join(", ")}`,
  );
}

async function connectOnceStarted(profile: Profile, pid: string): Promise<Deno.Conn> {
  if (!/^\d+$/.test(pid)) throw new Error(`"${pid}" is not a process id`);
  for (let waited = 0; waited < START_UP_WAIT_MS; waited += RETRY_MS) {
    try {
      return await connectTo(profile, pid);
    } catch {
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    }
  }
  throw new Error(`no browser with the process id ${pid} answers`);
}

async function printReply(connection: Deno.Conn): Promise<number> {
  let status: number | null = null;
  for await (const chunk of connection.readable) {
    print(status === null ? chunk.subarray(2) : chunk);
    status ??= chunk[0] - "0".charCodeAt(0);
  }
  if (status === null) throw new Error("the browser ended without answering");
  return status;
}
