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

function checksum(words: Int32Array): number {
  let sum = 0;
  for (let at = 3; at < words.length; at++) sum = (sum << 5) - sum + words[at] | 0;
  return sum;
}

/** Null if there is none, or it is of another version or damaged. */
export async function readCache(profile: Profile): Promise<Compiled | null> {
  const bytes = await Deno.readFile(profile.path(NAME)).catch(() => null);
  if (!bytes) return null;
  const words = new Int32Array(bytes.buffer, 0, bytes.length >> 2);
  const [magic, version, sum, jsonLength, indexLength, textLength] = words;
  if (magic === MAGIC && version > 0 && version !== VERSION) return null;
  if (magic !== MAGIC || version !== VERSION || sum !== checksum(words)) {
    setAside(profile, NAME, "its checksum is wrong");
    return null;
  }
  const indexStart = 4 * (HEAD_WORDS + Math.ceil(jsonLength / 4));
  const index = new Uint32Array(bytes.buffer, indexStart, indexLength);
  const text = new Uint8Array(bytes.buffer, indexStart + index.byteLength, textLength);
  const json = decodeUtf8(new Uint8Array(bytes.buffer, 4 * HEAD_WORDS, jsonLength));
  return { ...JSON.parse(json), table: new RuleTable(index, text) };
}

export function writeCache(
  profile: Profile,
  { key, lists, table: { index, text } }: Compiled,
): void {
  if (profile.isPrivate) return;
  const json = encodeUtf8(JSON.stringify({ key, lists }));
  const indexStart = HEAD_WORDS + Math.ceil(json.length / 4);
  const words = new Int32Array(indexStart + index.length + Math.ceil(text.length / 4));
  const bytes = new Uint8Array(words.buffer);
  words.set([MAGIC, VERSION, 0, json.length, index.length, text.length]);
  bytes.set(json, 4 * HEAD_WORDS);
  words.set(index, indexStart);
  bytes.set(text, 4 * (indexStart + index.length));
  words[2] = checksum(words);
  try {
    profile.write(NAME, bytes);
  } catch (error) {
    profile.warnings.add(profile.path(NAME), 0, `cannot be written: ${describeFileError(error)}`);
  }
}
