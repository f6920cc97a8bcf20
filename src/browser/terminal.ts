// Standard output and standard error.
const encoder = new TextEncoder();

/** The reader went away, as `head` does. There is nothing to report. */
export class OutputClosed extends Error {}

export function print(data: string | Uint8Array): void {
  try {
    writeAll(Deno.stdout, typeof data === "string" ? encoder.encode(data) : data);
  } catch (error) {
    throw error instanceof Deno.errors.BrokenPipe ? new OutputClosed() : error;
  }
}

export function printError(message: string): void {
  try {
    writeAll(Deno.stderr, encoder.encode(`mulita: ${withoutControls(message)}\n`));
  } catch {
    // A closed standard error must not end the browser.
  }
}

/** Names the cause. The stack is for developers, who set MULITA_DEBUG. */
export function describeError(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  return (Deno.env.get("MULITA_DEBUG") && error.stack) || error.message;
}

/** A cause is worded to follow a colon. This lets it stand alone. */
export function sentence(cause: string): string {
  return cause.replace(/^[a-z](?=[a-z]* )/, (letter) => letter.toUpperCase());
}

/** Text from a page or a server must not steer the terminal. */
export function withoutControls(text: string): string {
  return text.replace(/[^\P{Cc}\t\n]/gu, "\ufffd");
}

function writeAll(stream: { writeSync(bytes: Uint8Array): number }, bytes: Uint8Array): void {
  for (let written = 0; written < bytes.length;) {
    written += stream.writeSync(bytes.subarray(written));
  }
}
