// --new-tab: gives addresses to a browser that is running already.
import { exists, type Profile } from "../../config/mod.ts";
import { after } from "../../lout/timer.ts";
import { encodeUtf8, writeAll } from "../../net/bytes.ts";
import { urlFromArgument } from "../address.ts";
import { connectToAll } from "./sockets.ts";

/** A browser that is stopped must not swallow the link. */
const PATIENCE_MS = 5000;

/** False if no browser took them. The one that was started last is asked first. */
export async function handOver(profile: Profile, operands: readonly string[]): Promise<boolean> {
  const request = encodeUtf8(`open-tabs ${JSON.stringify(operands.map(forOtherFolder))}\n`);
  let isTaken = false;
  for (const connection of (await connectToAll(profile)).values()) {
    isTaken ||= await agrees(connection, request).catch(() => false);
    connection[Symbol.dispose]();
  }
  return isTaken;
}

/** The browser has another working folder. */
function forOtherFolder(operand: string): string {
  const isFile = exists(operand) || exists(operand.replace(/[?#][^/]*$/, ""));
  return isFile ? urlFromArgument(operand, []).href : operand;
}

async function agrees(connection: Deno.Conn, request: Uint8Array): Promise<boolean> {
  const cancelTimer = after(PATIENCE_MS, () => connection.close());
  const status = new Uint8Array(1);
  try {
    await writeAll(connection, request);
    await connection.read(status);
  } finally {
    cancelTimer();
  }
  return status[0] === "0".charCodeAt(0);
}
