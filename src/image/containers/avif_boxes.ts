// Finds what an AVIF file says about its picture (ISO/IEC 14496-12 and 23008-12).
import { viewOf } from "../../lout/bytes.ts";
import type { Size } from "../../lout/geometry.ts";
import { LIMITS } from "../../lout/limits.ts";
import { tagAt } from "../bytes.ts";

/** The version and flags with which some boxes begin. */
export const FULL_BOX = 4;
/** Associations count properties in 15 bits, and nothing else comes in such numbers. */
const MAX_BOXES = 1 << 15;
/** A file may have one `ipma` box for each of two versions and two flags. */
const IPMA_VARIANTS = 4;
const CLAP_LENGTH = 32;

export interface Box {
  readonly name: string;
  /** Where it begins, in the bytes that it was found in. */
  readonly start: number;
  readonly body: Uint8Array;
}

export interface AvifPicture extends Size {
  /** Of the primary item; none in a file that has only a sequence. */
  readonly properties: readonly Box[];
}

/** Those that are whole. */
export function boxesIn(bytes: Uint8Array): Box[] {
  const view = viewOf(bytes);
  const boxes: Box[] = [];
  for (let start = 0, end; start + 8 <= bytes.length && boxes.length < MAX_BOXES; start = end) {
    const length = view.getUint32(start);
    const bodyStart = start + (length === 1 ? 16 : 8);
    if (bodyStart > bytes.length) break;
    end = length === 0
      ? bytes.length
      : start + (length === 1 ? Number(view.getBigUint64(start + 8)) : length);
    if (end < bodyStart || end > bytes.length) break;
    boxes.push({ name: tagAt(bytes, start + 4), start, body: bytes.subarray(bodyStart, end) });
  }
  return boxes;
}

/** Empty if there is none, so that reading it throws as for a short file. */
export const bodyOf = (boxes: readonly Box[], wanted: string): Uint8Array =>
  boxes.find(({ name }) => name === wanted)?.body ?? new Uint8Array(0);

function readAssociations(ipma: Uint8Array): Map<number, number[]> {
  const view = viewOf(ipma);
  const [hasLongIds, hasLongPlaces] = [view.getUint8(0) > 0, view.getUint8(3) & 1];
  const items = new Map<number, number[]>();
  for (let left = Math.min(view.getUint32(FULL_BOX), MAX_BOXES), at = 8; left > 0; left--) {
    const places: number[] = [];
    items.set(hasLongIds ? view.getUint32(at) : view.getUint16(at), places);
    at += hasLongIds ? 4 : 2;
    for (const count = view.getUint8(at++); places.length < count; at += 1 + hasLongPlaces) {
      places.push(hasLongPlaces ? view.getUint16(at) & 0x7fff : view.getUint8(at) & 0x7f);
    }
  }
  return items;
}

/** For each item, the places of its properties in the `ipco` box, counted from 1. */
export const associationsIn = (iprp: readonly Box[]): Map<number, number[]> =>
  new Map(
    iprp.filter(({ name }) => name === "ipma").slice(0, IPMA_VARIANTS)
      .flatMap(({ body }) => [...readAssociations(body)]),
  );

/** Chromium obeys only a crop that keeps the top left corner. */
function cleanAperture(whole: Size, clap: Uint8Array): Size {
  if (clap.length < CLAP_LENGTH) return whole;
  const view = viewOf(clap);
  const [width, height, x, y] = [0, 8, 16, 24].map((at) =>
    view.getInt32(at) / view.getInt32(at + 4)
  );
  // The offsets are from centre to centre.
  const isAtOrigin = (part: number, all: number, offset: number): boolean =>
    Number.isInteger(part) && part > 0 && part <= all && offset === (part - all) / 2;
  return isAtOrigin(width, whole.width, x) && isAtOrigin(height, whole.height, y)
    ? { width, height }
    : whole;
}

function primaryItem(meta: readonly Box[]): AvifPicture {
  const pitm = viewOf(bodyOf(meta, "pitm"));
  const id = pitm.getUint8(0) > 0 ? pitm.getUint32(FULL_BOX) : pitm.getUint16(FULL_BOX);
  const iprp = boxesIn(bodyOf(meta, "iprp"));
  const all = boxesIn(bodyOf(iprp, "ipco"));
  const properties = (associationsIn(iprp).get(id) ?? []).flatMap((place) => all[place - 1] ?? []);
  const ispe = viewOf(bodyOf(properties, "ispe"));
  const size = { width: ispe.getUint32(FULL_BOX), height: ispe.getUint32(FULL_BOX + 4) };
  // The whole is decoded, so a crop must not bring it within the limit.
  const isTooLarge = size.width * size.height > LIMITS.imagePixels.value;
  return { ...isTooLarge ? size : cleanAperture(size, bodyOf(properties, "clap")), properties };
}

/** A track's header ends with its size, in 16.16 numbers. */
function firstTrack(moov: readonly Box[]): AvifPicture {
  const tkhd = viewOf(bodyOf(boxesIn(bodyOf(moov, "trak")), "tkhd"));
  const [width, height] = [8, 4].map((fromEnd) => tkhd.getUint16(tkhd.byteLength - fromEnd));
  return { width, height, properties: [] };
}

export function readAvifPicture(bytes: Uint8Array): AvifPicture {
  const top = boxesIn(bytes);
  const meta = boxesIn(bodyOf(top, "meta").subarray(FULL_BOX));
  return meta.some(({ name }) => name === "pitm")
    ? primaryItem(meta)
    : firstTrack(boxesIn(bodyOf(top, "moov")));
}
