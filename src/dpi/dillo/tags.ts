// The tags in which Dillo and its plugins talk: <cmd='open_url' url='…' '>.
import { type ByteReader, checkHeaderSize } from "../../net/byte_reader.ts";
import { encodeUtf8, textOfByteString } from "../../net/bytes.ts";

export type Tag = ReadonlyMap<string, string>;

const TAG_END = " '>";

/** Plugins compare the start of a tag letter by letter, so the order and spacing are fixed. */
export function formatTag(attributes: Readonly<Record<string, string>>): Uint8Array {
  const pairs = Object.entries(attributes).map(([name, value]) =>
    `${name}='${value.replaceAll("'", "''")}' `
  );
  return encodeUtf8(`<${pairs.join("")}'>`);
}

/** The next tag, skipping stray bytes before it. At the end, what was skipped, as a string. */
export async function readTag(reader: ByteReader): Promise<Tag | string> {
  const pieces: string[] = [];
  for (let size = 0;;) {
    const piece = await reader.readThrough(">".charCodeAt(0));
    if (piece === "") return textOfByteString(pieces.join(""));
    checkHeaderSize(size += piece.length);
    pieces.push(piece);
    if (piece.endsWith(TAG_END)) return parseTag(textOfByteString(pieces.join("")));
  }
}

function parseTag(text: string): Tag {
  const tag = new Map<string, string>();
  const name = /(\w+)='/y;
  name.lastIndex = text.indexOf("<cmd='") + 1;
  for (let match; name.lastIndex > 0 && (match = name.exec(text));) {
    const end = valueEnd(text, name.lastIndex);
    tag.set(match[1], text.slice(name.lastIndex, end).replaceAll("''", "'"));
    name.lastIndex = end + 2;
  }
  return tag;
}

/** Shell plugins forget to double quotes, so a lone one ends the value only where one could end. */
function valueEnd(text: string, start: number): number {
  const next = / (\w+='|'>$)/y;
  for (let at = text.indexOf("'", start); at >= 0; at = text.indexOf("'", at + 1)) {
    next.lastIndex = at + 1;
    if (next.test(text)) return at;
    if (text[at + 1] === "'") at++;
  }
  return text.length - TAG_END.length;
}
