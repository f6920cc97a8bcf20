import { messageOf } from "../lout/errors.ts";
import { describeLimit, LIMITS } from "../lout/limits.ts";
import { mentionsProxy, type Warnings } from "./warnings.ts";

export interface Line {
  /** Counted from 1. */
  readonly number: number;
  readonly text: string;
}

export interface Assignment {
  readonly line: number;
  readonly name: string;
  readonly value: string;
}

/** A settings file, decoded, that knows where to report its bad lines. */
export class TextFile {
  /** `text` has no byte-order mark, and its lines end in "\n". */
  constructor(readonly path: string, readonly text: string, private readonly warnings: Warnings) {}

  /** Null if there is no such file. One that cannot be read gives a warning too. */
  static read(path: string, warnings: Warnings, mayNameProxy = false): TextFile | null {
    try {
      const { isDirectory, size } = Deno.statSync(path);
      if (isDirectory) throw new Error("it is a folder");
      if (size > LIMITS.settingsFileBytes.value) {
        throw new Error(`it is over ${describeLimit(LIMITS.settingsFileBytes)}`);
      }
      return new TextFile(path, decodeText(Deno.readFileSync(path)), warnings);
    } catch (error) {
      if (isMissing(error)) return null;
      warnings.add(path, 0, `cannot be read: ${describeFileError(error)}`, mayNameProxy);
      return null;
    }
  }

  warn(line: number, message: string, mayNameProxy = false): void {
    this.warnings.add(this.path, line, message, mayNameProxy);
  }

  /** Trimmed, without the empty ones and those that start with "#". */
  *lines(): Generator<Line> {
    for (const [index, raw] of this.text.split("\n").entries()) {
      const text = raw.trim();
      if (text !== "" && !text.startsWith("#")) yield { number: index + 1, text };
    }
  }

  /** The `name = value` lines of dillorc and dpidrc. Any other line gives a warning. */
  *assignments(): Generator<Assignment> {
    for (const { number, text } of this.lines()) {
      const equals = text.indexOf("=");
      const name = text.slice(0, Math.max(equals, 0)).trim();
      if (name === "" || /\s/.test(name)) {
        this.warn(number, `expected "name=value", not "${text}"`, mentionsProxy(name || text));
      } else yield { line: number, name, value: unquote(text.slice(equals + 1).trim()) };
    }
  }
}

export function unquote(value: string): string {
  return value.length > 1 && value.startsWith('"') && value.endsWith('"')
    ? value.slice(1, -1)
    : value;
}

/** Decodes UTF-8, UTF-16 or Latin-1, whichever the bytes are, and makes every line end "\n". */
export function decodeText(bytes: Uint8Array): string {
  const wide = wideEncoding(bytes);
  const text = wide ? new TextDecoder(wide).decode(bytes) : decodeNarrow(bytes);
  // Files that were joined carry a mark in the middle; DOS editors end theirs with Ctrl+Z.
  return text.replace(/\r+\n|\r/g, "\n").replace(/^\ufeff+/gm, "").replaceAll("\x1a", "");
}

/** UTF-16 shows by its mark or, since settings are mostly ASCII, by its zero bytes. */
function wideEncoding(bytes: Uint8Array): string | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const zeros = [0, 0];
  const length = Math.min(bytes.length, 512);
  for (let at = 0; at < length; at++) if (bytes[at] === 0) zeros[at & 1]++;
  if (Math.max(...zeros) * 8 <= length) return null;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

/** Line by line, so that one Latin-1 line does not garble the UTF-8 of the others. */
function decodeNarrow(bytes: Uint8Array): string {
  const utf8 = new TextDecoder("utf-8", { fatal: true });
  try {
    return utf8.decode(bytes);
  } catch {
    const lines: string[] = [];
    for (let start = 0; start < bytes.length;) {
      const end = bytes.indexOf(10, start) + 1 || bytes.length;
      const line = bytes.subarray(start, end);
      try {
        lines.push(utf8.decode(line));
      } catch {
        lines.push(new TextDecoder("windows-1252").decode(line));
      }
      start = end;
    }
    return lines.join("");
  }
}

function isMissing(error: unknown): boolean {
  return error instanceof Deno.errors.NotFound || error instanceof Deno.errors.NotADirectory;
}

/** The cause alone, such as "permission denied", without the call and the error's number. */
export function describeFileError(error: unknown): string {
  const message = messageOf(error);
  const cause = message.replace(/ \(os error \d+\).*/s, "");
  return cause.replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase());
}
