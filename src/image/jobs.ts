// The work that can be sent to the decoder's thread, as plain data, and what comes back.
import type { Rect, Size } from "../lout/geometry.ts";
import type { ColorSpace } from "./color/color_space.ts";
import type { GifSource } from "./decoders/gif.ts";
import type { PngSource } from "./decoders/png_pixels.ts";
import type { Header } from "./header.ts";

/** Premultiplied 0xAARRGGBB, row by row. */
export type Pixels = Uint32Array<ArrayBuffer>;

/** One frame of an animation, still compressed. */
export interface Frame extends Rect {
  /** How long it shows, in milliseconds. */
  readonly duration: number;
  /** What becomes of its rectangle before the next frame. */
  readonly disposal: "keep" | "clear" | "restore";
  /** Whether its transparent pixels let the earlier frames show. */
  readonly blends: boolean;
  readonly source:
    | GifSource
    | PngSource
    | { readonly format: "webp"; readonly data: Uint8Array };
}

export interface Animation {
  /** In a `Picture`, their data all lies in one buffer. */
  readonly frames: readonly Frame[];
  /** How often it is played; Infinity for ever. */
  readonly plays: number;
  readonly colors: ColorSpace | null;
}

export interface Picture extends Size {
  readonly pixels: Pixels;
  /** Present when this is the first frame of several. */
  readonly animation?: Animation;
  /** What the next frame is drawn on. */
  readonly backdrop?: Pixels;
}

export interface RasterJob {
  readonly kind: "raster";
  readonly header: Header;
  readonly bytes: Uint8Array<ArrayBuffer>;
  /** The picture may come back this many times smaller on each side. */
  readonly reduction: number;
  /** Or it may come back at exactly this size. Only a whole file has one. */
  readonly size?: Size;
}

export interface FrameJob {
  readonly kind: "frame";
  readonly header: Header;
  readonly frame: Frame;
  readonly colors: ColorSpace | null;
  readonly backdrop: Pixels | null;
  readonly reduction: number;
}

export interface SvgFonts {
  readonly files: readonly string[];
  /** For each `font-family` value in the markup, the file that it stands for; "" is the default. */
  readonly families: ReadonlyMap<string, string>;
}

export interface SvgJob extends Size {
  readonly kind: "svg";
  readonly markup: string;
  /** In CSS pixels: the size that the picture is laid out at, and the part of that to draw. */
  readonly viewport: Size;
  readonly window: Rect;
  readonly fonts: SvgFonts | null;
}

export type Job = RasterJob | FrameJob | SvgJob;

export const withData = (frame: Frame, data: Uint8Array): Frame => (
  { ...frame, source: { ...frame.source, data } }
);

const buffersOf = (...arrays: (ArrayBufferView | null | undefined)[]): ArrayBuffer[] =>
  arrays.flatMap((array) => array ? [array.buffer as ArrayBuffer] : []);

/** What moves to the worker with a job, since copying it could hold the window up. */
export function inputBuffers(job: Job): ArrayBuffer[] {
  if (job.kind === "frame") return buffersOf(job.frame.source.data, job.backdrop);
  return job.kind === "raster" ? buffersOf(job.bytes) : [];
}

/** What moves back with a picture. */
export const outputBuffers = ({ pixels, backdrop, animation }: Picture): ArrayBuffer[] =>
  buffersOf(pixels, backdrop, animation?.frames[0].source.data);

/** What a job needs from the disk, which the worker cannot read. */
export interface Supplies {
  /** The job's WebAssembly, unless this worker has had it. */
  readonly codec: Uint8Array<ArrayBuffer> | null;
  /** By their paths. */
  readonly fonts: ReadonlyMap<string, Uint8Array<ArrayBuffer>>;
}

/** The formats that are decoded by WebAssembly. */
const CODECS = ["jpeg", "arithmeticJpeg", "webp", "avif", "svg"] as const;
export type Codec = typeof CODECS[number];

export function codecOf(job: Job): Codec | undefined {
  if (job.kind === "svg") return "svg";
  if (job.header.isArithmetic) return "arithmeticJpeg";
  return CODECS.find((codec) => codec === job.header.format);
}
