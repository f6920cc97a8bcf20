// Which files the desktop may be given. Some desktops go by a file's name and others by its content,
// and both would run a script or a launcher. So name and content must agree on a kind listed here.
// deno-lint-ignore-file no-control-regex
import { toByteString } from "../../net/bytes.ts";
import { causeOf, LoadError } from "../../net/message.ts";

const HEADER_LENGTH = 4096;

export interface FileKind {
  readonly extensions: readonly string[];
  /** Tests the first bytes, as a byte string. */
  readonly signature: RegExp;
  /** Whether a link to one is mostly followed to read or play it, and not to keep it. */
  readonly isForViewing: boolean;
}

const kind = (extensions: string, signature: RegExp, isForViewing = true): FileKind => (
  { extensions: extensions.split(" "), signature, isForViewing }
);

/** Servers often name one container of sound or video for another, and players do not mind. */
const MEDIA =
  /^(ID3|OggS|fLaC|MThd|FLV\x01|\x1aE\xdf\xa3|\x30\x26\xb2\x75|\0\0\x01[\xb3\xba]|\0*\xff[\xe0-\xff]|RIFF.{4}(WAVE|AVI )|FORM.{4}AIF|\0.{3}(ftyp|moov|mdat|wide))/s;
/** Not a Java or Android program, which its first entry gives away. */
const ZIP =
  /^PK\x03\x04(?!.{26}(META-INF\/|AndroidManifest|classes\.dex))(?!.{26,300}\xfe\xca\0\0)/s;

const KINDS: readonly FileKind[] = [
  kind("pdf", /^(\xef\xbb\xbf)?\s*%PDF-/),
  kind("djvu djv", /^AT&TFORM/),
  kind("mp3 mp2 aac m4a m4b oga ogg opus spx flac wav aif aiff mid midi wma mka weba", MEDIA),
  kind("mp4 m4v mov webm mkv ogv avi mpg mpeg wmv flv 3gp", MEDIA),
  kind("tif tiff", /^(II\*\0|MM\0\*)/),
  kind("heic heif jxl", /^(\0.{3}(ftyp|JXL )|\xff\x0a)/s),
  kind("epub odt ods odp odg docx xlsx pptx", ZIP),
  kind("doc xls ppt", /^\xd0\xcf\x11\xe0/, false),
  kind("rtf", /^\{\\rtf/),
  kind("ics vcf", /^(\xef\xbb\xbf)?\s*BEGIN:V(CALENDAR|CARD)/i),
  kind("png apng jpg jpeg gif", /^(\x89PNG|\xff\xd8\xff|GIF8)/, false),
  kind("webp avif", /^(RIFF.{4}WEBP|\0.{3}ftyp)/s, false),
  kind("csv tsv", /^(?!\s*(#!|<|%!))(?!.*\[Desktop Entry\])[^\0-\x08\x0e-\x1f]*$/s, false),
  kind("zip", ZIP, false),
  kind("gz tgz bz2 xz zst 7z rar", /^(\x1f\x8b|BZh|\xfd7zXZ|\x28\xb5\x2f\xfd|7z\xbc|Rar!)/, false),
  kind("tar", /^(?!#!|\x7fELF|MZ).{257}ustar/s, false),
];

const extensionOfName = (name: string): string =>
  /\.([a-z\d]+)$/i.exec(name)?.[1].toLowerCase() ?? "";

export function kindOfName(name: string): FileKind | undefined {
  const extension = extensionOfName(name);
  return KINDS.find(({ extensions }) => extensions.includes(extension));
}

/** Throws a `LoadError` unless the file is what its name says, and that is nothing to be run. */
export async function checkOpenable(path: string): Promise<void> {
  const named = kindOfName(path);
  if (!named) throw new LoadError("the desktop might run a file of its kind");
  const start = new Uint8Array(HEADER_LENGTH);
  let length: number;
  try {
    if (!(await Deno.stat(path)).isFile) throw new LoadError("it is not a plain file");
    using file = await Deno.open(path);
    length = await file.read(start) ?? 0;
  } catch (error) {
    throw new LoadError(causeOf(error));
  }
  if (named.signature.test(toByteString(start.subarray(0, length)))) return;
  throw new LoadError(`its content is not that of a .${extensionOfName(path)} file`);
}
