// filters.cache: the compiled lists. After six words come JSON, the table's index and its text.
import { describeFileError, type Profile, setAside } from "../../config/mod.ts";
import { decodeUtf8, encodeUtf8 } from "../../net/bytes.ts";
import type { ListSummary } from "./filter_rules.ts";
import { RuleTable } from "./rule_table.ts";

const NAME = "filters.cache";
/** "Mulf". */
const MAGIC = 0x666c754d;
/** To be raised with any change of the layout, of what is compiled, or of the library's tokens. */
const VERSION = 1;
const HEAD_WORDS = 6;

export interface Compiled {
  /** Names the lists, in the state in which they were compiled. */
  readonly key: string;
  readonly lists: readonly ListSummary[];
  readonly table: RuleTable;
}

/** Of all that follows it. The runtime works this out on another thread. */
async function checksum({ buffer }: Int32Array<ArrayBuffer>): Promise<number> {
  return new Int32Array(await crypto.subtle.digest("SHA-1", new Uint8Array(buffer, 4 * 3)))[0];
}

/** Null if there is none, or it is of another version or damaged. */
export async function readCache(profile: Profile): Promise<Compiled | null> {
  const bytes = await Deno.readFile(profile.path(NAME)).catch(() => null);
  if (!bytes) return null;
  const words = new Int32Array(bytes.buffer, 0, bytes.length >> 2);
  const [magic, version, sum, jsonLength, indexLength, textLength] = words;
  if (magic === MAGIC && version > 0 && version !== VERSION) return null;
  if (
    magic !== MAGIC || version !== VERSION || words.length < HEAD_WORDS ||
    sum !== await checksum(words)
  ) {
    setAside(profile, NAME, "its checksum is wrong");
    return null;
  }
  const indexStart = 4 * (HEAD_WORDS + Math.ceil(jsonLength / 4));
  const index = new Uint32Array(bytes.buffer, indexStart, indexLength);
  const text = new Uint8Array(bytes.buffer, indexStart + index.byteLength, textLength);
  const json = decodeUtf8(new Uint8Array(bytes.buffer, 4 * HEAD_WORDS, jsonLength));
  return { ...JSON.parse(json), table: new RuleTable(index, text) };
}

export async function writeCache(
  profile: Profile,
  { key, lists, table: { index, text } }: Compiled,
): Promise<void> {
  if (profile.isPrivate) return;
  const json = encodeUtf8(JSON.stringify({ key, lists }));
  const indexStart = HEAD_WORDS + Math.ceil(json.length / 4);
  const words = new Int32Array(indexStart + index.length + Math.ceil(text.length / 4));
  const bytes = new Uint8Array(words.buffer);
  words.set([MAGIC, VERSION, 0, json.length, index.length, text.length]);
  bytes.set(json, 4 * HEAD_WORDS);
  words.set(index, indexStart);
  bytes.set(text, 4 * (indexStart + index.length));
  words[2] = await checksum(words);
  try {
    profile.write(NAME, bytes);
  } catch (error) {
    profile.warnings.add(profile.path(NAME), 0, `cannot be written: ${describeFileError(error)}`);
  }
}
