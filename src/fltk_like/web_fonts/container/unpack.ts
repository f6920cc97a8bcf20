import { nextTurn } from "../../../lout/timer.ts";
import { Reader } from "./reader.ts";
import { checkTables, readSfnt, type Tables } from "./sfnt.ts";

const SFNT_SIGNATURES = ["\0\x01\0\0", "OTTO", "true", "ttcf"];
const SLICE_MS = 8;

/** Runs `steps` to their end, and lets the window work in between. */
async function inSlices(steps: Generator<void, Tables>): Promise<Tables> {
  for (let deadline = performance.now() + SLICE_MS;;) {
    const step = steps.next();
    if (step.done) return step.value;
    if (performance.now() < deadline) continue;
    await nextTurn();
    deadline = performance.now() + SLICE_MS;
  }
}

async function readTables(file: Uint8Array): Promise<Tables> {
  const signature = new Reader(file).tag();
  if (signature === "wOF2") return await inSlices((await import("./woff2.ts")).readWoff2(file));
  if (signature === "wOFF") return await inSlices((await import("./woff.ts")).readWoff(file));
  if (SFNT_SIGNATURES.includes(signature)) return readSfnt(file);
  throw new Error("it is not a WOFF2, WOFF, TrueType or OpenType file");
}

/** Rejects with an Error that says what is wrong with the file. */
export async function unpackFont(file: Uint8Array): Promise<Tables> {
  try {
    const tables = await readTables(file);
    checkTables(tables);
    return tables;
  } catch (error) {
    throw error instanceof RangeError ? new Error("it is damaged or cut short") : error;
  }
}
