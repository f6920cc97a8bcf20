// The images and fonts of a copy. While it is written a mark stands for each, so that they can be
// fetched together, and those that fit the limit chosen, once all are known.
import { readAtMost } from "../../lout/concat.ts";
import { describeLimit, LIMITS } from "../../lout/limits.ts";
import { withoutFragment } from "../../lout/urls.ts";
import type { Content, ResourceRequest } from "../host.ts";

export type FileRequest =
  & Omit<ResourceRequest, "purpose" | "signal">
  & { readonly purpose: "image" | "font" | "stylesheet" };

/** Asks as the page does, under the same policy, and takes any stored answer. */
export type Fetch = (request: FileRequest) => Promise<Content>;

/** The page shows it; would once it is scrolled to; or might under the pointer or at another width. */
const NEEDS = ["shown", "later", "possible"] as const;
export type Need = typeof NEEDS[number];

/** Fails to decode, with no request. */
export const NO_FILE = "data:,";

const MOST_BYTES = LIMITS.documentBytes.value;
const AT_ONCE = 6;
/** Of the files that the page has not shown. */
const MOST_UNSEEN = 1000;
/** A sprite that many rules use is written once, as a variable, where that saves this much. */
const WORTH_A_VARIABLE = 100_000;

interface File {
  readonly request: FileRequest;
  need: Need;
  /** How often it is written out, and how often a variable could stand for it. */
  readonly uses: { plain: number; shared: number };
  address: string;
  isVariable: boolean;
}

export interface Copy {
  readonly text: string;
  /** How many of the page's files could not be had again, or had no room. */
  readonly missing: { readonly lost: number; readonly tooLarge: number };
}

/** Null if there is none, or it is larger than a document may be. */
export async function readWhole(
  fetch: Fetch,
  request: FileRequest,
): Promise<{ content: Content; bytes: Uint8Array | null } | null> {
  try {
    const content = await fetch(request);
    return { content, bytes: await readAtMost(content.body, MOST_BYTES) };
  } catch {
    return null;
  }
}

export class Files {
  /** Of letters, digits and hyphens, which no nesting escapes. */
  private readonly prefix = `mulita-${crypto.randomUUID()}`;
  private readonly files: File[] = [];
  private readonly indices = new Map<string, number>();
  private readonly missing = { lost: 0, tooLarge: 0 };
  private textLength = 0;

  constructor(readonly fetch: Fetch) {}

  /** Stands for the definitions of the variables. */
  get variables(): string {
    return `${this.prefix}-variables0-`;
  }

  /** Counts text as it is made, so that a page which multiplies it is refused early. */
  charge(length: number): void {
    if ((this.textLength += length) > MOST_BYTES) throw tooLarge();
  }

  noteLost(): void {
    this.missing.lost++;
  }

  /** Stands for its `data:` address, without a fragment. */
  address(request: FileRequest, need: Need): string {
    return `${this.prefix}-plain${this.indexOf(request, need)}-`;
  }

  /** Stands for a `url()`, in a declaration where a variable may take its place. */
  cssValue(request: FileRequest, need: Need): string {
    return `${this.prefix}-shared${this.indexOf(request, need)}-`;
  }

  async fillIn(text: string): Promise<Copy> {
    const { files } = this;
    const parts = text.split(new RegExp(`${this.prefix}-([a-z]+\\d+)-`));
    const marks = parts.filter((_, at) => at % 2 === 1).map(readMark);
    for (const [kind, index] of marks) if (kind !== "variables") files[index].uses[kind]++;
    const room = MOST_BYTES - new TextEncoder().encode(text).length;
    if (room < 0) throw tooLarge();
    const wanted = files.filter(({ uses }) => uses.plain + uses.shared > 0)
      .sort((a, b) => rank(a) - rank(b));
    await this.fetchAll(wanted);
    this.keepWithin(room, wanted);
    const pieces = parts.map((part, at) => at % 2 === 0 ? part : this.textFor(...marks[at >> 1]));
    return { text: pieces.join(""), missing: this.missing };
  }

  private indexOf(request: FileRequest, need: Need): number {
    const url = new URL(withoutFragment(request.url));
    // One document's right to a file is not another's.
    const key = `${request.purpose} ${request.initiator.href} ${url.href}`;
    if (!this.indices.has(key)) {
      const uses = { plain: 0, shared: 0 };
      const file = {
        request: { ...request, url },
        need,
        uses,
        address: NO_FILE,
        isVariable: false,
      };
      this.indices.set(key, this.files.push(file) - 1);
    }
    const index = this.indices.get(key)!;
    if (NEEDS.indexOf(need) < rank(this.files[index])) this.files[index].need = need;
    return index;
  }

  private async fetchAll(files: readonly File[]): Promise<void> {
    const queue = files.values();
    let [held, unseen] = [0, 0];
    const work = async (): Promise<void> => {
      for (const file of queue) {
        const isSkipped = held > 4 * MOST_BYTES ||
          (file.need !== "shown" && ++unseen > MOST_UNSEEN);
        const read = isSkipped ? null : await readWhole(this.fetch, file.request);
        if (read?.bytes) file.address = addressOf(file, read.content.mimeType, read.bytes);
        else if (isSkipped || read) this.leaveOut(file);
        else if (file.need === "shown") this.noteLost();
        held += file.address.length;
      }
    };
    await Promise.all(Array.from({ length: AT_ONCE }, work));
  }

  /** Those that are needed most come first, and among them the small ones. */
  private keepWithin(room: number, files: File[]): void {
    const costOf = ({ address, uses, isVariable }: File): number =>
      address.length * (uses.plain + (isVariable ? 1 : uses.shared));
    for (const file of files) {
      file.isVariable = file.address.length * (file.uses.shared - 1) > WORTH_A_VARIABLE;
    }
    for (const file of files.sort((a, b) => rank(a) - rank(b) || costOf(a) - costOf(b))) {
      if (file.address === NO_FILE) continue;
      if (costOf(file) <= room) room -= costOf(file);
      else this.leaveOut(file);
    }
  }

  private leaveOut(file: File): void {
    [file.address, file.isVariable] = [NO_FILE, false];
    if (file.need !== "possible") this.missing.tooLarge++;
  }

  private textFor(kind: MarkKind, index: number): string {
    if (kind === "variables") {
      return this.files.map(({ isVariable, address }, at) =>
        isVariable ? `--copied-${at}:url(${address});` : ""
      ).join("");
    }
    const { address, isVariable } = this.files[index];
    return kind === "plain" ? address : isVariable ? `var(--copied-${index})` : `url(${address})`;
  }
}

type MarkKind = "plain" | "shared" | "variables";

function readMark(mark: string): [MarkKind, number] {
  const [, kind, index] = /(\D+)(\d+)/.exec(mark)!;
  return [kind as MarkKind, Number(index)];
}

const rank = ({ need }: File): number => NEEDS.indexOf(need);

function tooLarge(): Error {
  return new Error(`its text and styles alone pass ${describeLimit(LIMITS.documentBytes)}`);
}

/** What is no picture stays out: a local page could name any file of the user's as one. */
function addressOf({ request, need }: File, mimeType: string, bytes: Uint8Array): string {
  const isTyped = /^(image|font)\/[\w.+-]+$/.test(mimeType);
  if (!isTyped && need !== "shown") return NO_FILE;
  // Among these formats, browsers go by the content.
  const type = isTyped ? mimeType : request.purpose === "font" ? "font/woff2" : "image/png";
  return `data:${type};base64,${bytes.toBase64()}`;
}

/** Unlike base64, this leaves the marks within `text` as they are. */
export function textAddress(type: string, text: string): string {
  return `data:${type};charset=utf-8,${text.replace(/[%#"\\<\t\n\f\r]/g, encodeURIComponent)}`;
}
