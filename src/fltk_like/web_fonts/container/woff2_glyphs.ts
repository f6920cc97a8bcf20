// Undoes WOFF2's transform of the glyf table (§5.1). Hinting instructions are left out.
import { viewOf } from "../../../lout/bytes.ts";
import { checkUnpackedSize, Reader } from "./reader.ts";

const STREAMS_START = 36;
const GLYPH_HEADER_LENGTH = 10;
const MAX_POINTS = 0x10000;
const POINT = { onCurve: 1, shortX: 2, shortY: 4, sameX: 16, sameY: 32 };
const COMPONENT = { wordArguments: 1, scale: 8, more: 32, twoScales: 64, matrix: 128, hinted: 256 };
/** About a millisecond's worth. */
const BYTES_PER_STEP = 1 << 14;

export interface RestoredGlyphs {
  readonly glyf: Uint8Array;
  /** In the long format. */
  readonly loca: Uint8Array;
  readonly leftEdges: Int16Array;
}

class GlyphRestorer {
  readonly count: number;
  output: Uint8Array;
  length = 0;
  private view: DataView;
  private readonly contourCounts: Reader;
  private readonly pointCounts: Reader;
  private readonly flags: Reader;
  private readonly coordinates: Reader;
  private readonly components: Reader;
  private readonly boxes: Reader;
  /** A bit for each glyph whose box is given. */
  private readonly hasBox: Uint8Array;
  private steps = new Int16Array(1024);

  constructor(table: Uint8Array) {
    const header = new Reader(table, 4);
    this.count = header.u16();
    header.u16();
    const streams = new Reader(table, STREAMS_START);
    const next = (): Reader => new Reader(streams.bytes(header.u32()));
    this.contourCounts = next();
    this.pointCounts = next();
    this.flags = next();
    this.coordinates = next();
    this.components = next();
    this.boxes = next();
    this.hasBox = this.boxes.bytes(4 * Math.ceil(this.count / 32));
    this.view = viewOf(this.output = new Uint8Array(Math.ceil(table.length * 1.25)));
  }

  /** Answers the glyph's left edge. */
  add(glyph: number): number {
    const contours = this.contourCounts.i16();
    if (contours === 0) return 0;
    const start = this.length;
    this.reserve(GLYPH_HEADER_LENGTH + 2 * Math.abs(contours) + 2);
    this.view.setInt16(start, contours);
    this.length += GLYPH_HEADER_LENGTH;
    if (contours < 0) this.addComponents();
    else this.addContours(contours, start + 2);
    const isBoxed = this.hasBox[glyph >> 3] & 128 >> (glyph & 7);
    if (isBoxed) this.output.set(this.boxes.bytes(8), start + 2);
    return this.view.getInt16(start + 2);
  }

  private reserve(more: number): void {
    if (this.length + more <= this.output.length) return;
    checkUnpackedSize(this.length);
    const larger = new Uint8Array(Math.ceil(1.5 * (this.length + more)));
    larger.set(this.output);
    this.view = viewOf(this.output = larger);
  }

  private addComponents(): void {
    let flags: number, isHinted = false;
    do {
      flags = this.components.u16();
      isHinted ||= (flags & COMPONENT.hinted) !== 0;
      const scales = flags & COMPONENT.scale
        ? 1
        : flags & COMPONENT.twoScales
        ? 2
        : flags & COMPONENT.matrix
        ? 4
        : 0;
      const rest = this.components.bytes((flags & COMPONENT.wordArguments ? 6 : 4) + 2 * scales);
      this.reserve(2 + rest.length);
      this.view.setUint16(this.length, flags & ~COMPONENT.hinted);
      this.output.set(rest, this.length + 2);
      this.length += 2 + rest.length;
    } while (flags & COMPONENT.more);
    if (isHinted) this.coordinates.packedU16();
  }

  private addContours(contours: number, boxAt: number): void {
    let points = 0;
    for (let contour = 0; contour < contours; contour++, this.length += 2) {
      this.view.setUint16(this.length, (points += this.pointCounts.packedU16()) - 1);
    }
    if (points > MAX_POINTS) throw new RangeError("too many points");
    // The length of the instructions stays 0.
    this.length += 2;
    this.reserve(5 * points);
    if (this.steps.length < 2 * points) this.steps = new Int16Array(2 * points);
    const flagsAt = this.length;
    this.length += points;
    for (let point = 0; point < points; point++) {
      const flag = this.flags.u8();
      this.output[flagsAt + point] = flag < 128 ? POINT.onCurve : 0;
      this.readStep(flag & 127, 2 * point);
    }
    this.coordinates.packedU16();
    this.addAxis(0, points, flagsAt, boxAt);
    this.addAxis(1, points, flagsAt, boxAt + 2);
  }

  /** §5.2: the flag says how many bits each of the two distances has, and adds high bits. */
  private readStep(flag: number, at: number): void {
    const { coordinates: input, steps } = this;
    let dx: number, dy: number;
    if (flag < 20) {
      const distance = ((flag % 10 >> 1 << 8) + input.u8()) * (flag & 1 ? 1 : -1);
      steps[at] = flag < 10 ? 0 : distance;
      steps[at + 1] = flag < 10 ? distance : 0;
      return;
    }
    if (flag < 84) {
      const byte = input.u8();
      dx = 1 + (flag - 20 & 48) + (byte >> 4);
      dy = 1 + ((flag - 20 & 12) << 2) + (byte & 15);
    } else if (flag < 120) {
      dx = 1 + ((flag - 84) / 12 << 8) + input.u8();
      dy = 1 + ((flag - 84) % 12 >> 2 << 8) + input.u8();
    } else if (flag < 124) {
      const bits = input.u16() << 8 | input.u8();
      dx = bits >> 12;
      dy = bits & 0xfff;
    } else {
      dx = input.u16();
      dy = input.u16();
    }
    steps[at] = flag & 1 ? dx : -dx;
    steps[at + 1] = flag & 2 ? dy : -dy;
  }

  private addAxis(axis: 0 | 1, points: number, flagsAt: number, boxAt: number): void {
    const { output, view, steps } = this;
    const short = POINT.shortX << axis, same = POINT.sameX << axis;
    let at = this.length, place = 0, min = 0x7fff, max = -0x8000;
    for (let point = 0; point < points; point++) {
      const step = steps[2 * point + axis];
      place += step;
      if (place < min) min = place;
      if (place > max) max = place;
      if (step === 0) output[flagsAt + point] |= same;
      else if (step > -256 && step < 256) {
        output[flagsAt + point] |= step > 0 ? short | same : short;
        output[at++] = Math.abs(step);
      } else view.setInt16((at += 2) - 2, step);
    }
    this.length = at;
    view.setInt16(boxAt, min);
    view.setInt16(boxAt + 4, max);
  }
}

export function* restoreGlyphs(table: Uint8Array): Generator<void, RestoredGlyphs> {
  const restorer = new GlyphRestorer(table);
  const leftEdges = new Int16Array(restorer.count);
  const loca = new Uint8Array(4 * (restorer.count + 1));
  const offsets = viewOf(loca);
  for (let glyph = 0, pauseAt = BYTES_PER_STEP; glyph < restorer.count; glyph++) {
    leftEdges[glyph] = restorer.add(glyph);
    offsets.setUint32(4 * (glyph + 1), restorer.length);
    if (restorer.length < pauseAt) continue;
    pauseAt = restorer.length + BYTES_PER_STEP;
    yield;
  }
  return { glyf: restorer.output.subarray(0, restorer.length), loca, leftEdges };
}
