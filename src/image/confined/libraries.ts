// The system's C decoders. Only a process that `confine` has shut in may call these.
import type { Size } from "../../lout/geometry.ts";
import { premultiplied } from "../color/packing.ts";
import { readHeader } from "../header.ts";
import type { Picture, Pixels } from "../jobs.ts";

/** Each gives null for a file that is flawed in any way, or if its library is missing. */
export interface Libraries {
  /** `size` must be the file's own, divided by 1, 2, 4 or 8 and rounded up. */
  jpeg(file: Uint8Array, size: Size): Picture | null;
  /** At any size. */
  webp(file: Uint8Array, size: Size): Picture | null;
  /** At the file's own size. */
  png(file: Uint8Array, size: Size): Picture | null;
}

function open<Symbols extends Deno.ForeignLibraryInterface>(
  name: string,
  symbols: Symbols,
): Deno.DynamicLibrary<Symbols>["symbols"] | null {
  try {
    return Deno.dlopen(name, symbols).symbols;
  } catch {
    return null;
  }
}

const blank = ({ width, height }: Size): Picture => (
  { width, height, pixels: new Uint32Array(width * height) }
);

const TURBO_JPEG = {
  tjInitDecompress: { parameters: [], result: "pointer" },
  tjDestroy: { parameters: ["pointer"], result: "i32" },
  tjDecompress2: {
    parameters: ["pointer", "buffer", "u64", "buffer", "i32", "i32", "i32", "i32", "i32"],
    result: "i32",
  },
} as const;
const [TJPF_BGRA, TJFLAG_STOPONWARNING] = [8, 8192];

function jpegDecoder(): Libraries["jpeg"] {
  const library = open("libturbojpeg.so.0", TURBO_JPEG);
  return (file, size) => {
    const handle = library?.tjInitDecompress();
    if (!library || !handle) return null;
    const picture = blank(size), { width, height, pixels } = picture;
    const status = library.tjDecompress2(
      handle,
      file,
      BigInt(file.length),
      pixels,
      width,
      width * 4,
      height,
      TJPF_BGRA,
      TJFLAG_STOPONWARNING,
    );
    library.tjDestroy(handle);
    return status === 0 ? picture : null;
  };
}

const WEBP = {
  WebPInitDecoderConfigInternal: { parameters: ["buffer", "i32"], result: "i32" },
  WebPDecode: { parameters: ["buffer", "u64", "buffer"], result: "i32" },
} as const;
const WEBP_ABI = 0x209;
const PREMULTIPLIED_BGRA = 8;
/** Offsets in `WebPDecoderConfig`. */
const CONFIG = {
  mode: 40,
  isExternal: 52,
  pixels: 56,
  stride: 64,
  bytes: 72,
  scales: 188,
  end: 240,
};

function webpDecoder(): Libraries["webp"] {
  const library = open("libwebp.so.7", WEBP);
  return (file, size) => {
    const config = new Int32Array(CONFIG.end / 4), wide = new BigUint64Array(config.buffer);
    if (!library?.WebPInitDecoderConfigInternal(config, WEBP_ABI)) return null;
    const picture = blank(size), { width, height, pixels } = picture;
    config[CONFIG.mode / 4] = PREMULTIPLIED_BGRA;
    config[CONFIG.isExternal / 4] = 1;
    config[CONFIG.stride / 4] = width * 4;
    wide[CONFIG.pixels / 8] = Deno.UnsafePointer.value(Deno.UnsafePointer.of(pixels));
    wide[CONFIG.bytes / 8] = BigInt(pixels.byteLength);
    const own = readHeader("webp", file);
    if (typeof own !== "object" || own?.width !== width || own.height !== height) {
      config.set([1, width, height], CONFIG.scales / 4);
    }
    return library.WebPDecode(file, BigInt(file.length), config) === 0 ? picture : null;
  };
}

const PNG = {
  png_image_begin_read_from_memory: { parameters: ["buffer", "buffer", "u64"], result: "i32" },
  png_image_finish_read: {
    parameters: ["buffer", "pointer", "buffer", "i32", "pointer"],
    result: "i32",
  },
  png_image_free: { parameters: ["buffer"], result: "void" },
} as const;
const PNG_FORMAT_BGRA = 0x13;
/** Indices in `png_image`, taken as 32-bit numbers. */
const IMAGE = { version: 2, width: 3, height: 4, format: 5, trouble: 8, end: 26 };

function premultiply(pixels: Pixels): void {
  for (let at = 0; at < pixels.length; at++) {
    const pixel = pixels[at] | 0, alpha = pixel >>> 24;
    if (alpha < 255) {
      pixels[at] = premultiplied(pixel >> 16 & 255, pixel >> 8 & 255, pixel & 255, alpha);
    }
  }
}

function pngDecoder(): Libraries["png"] {
  const library = open("libpng16.so.16", PNG);
  return (file, size) => {
    const image = new Uint32Array(IMAGE.end);
    image[IMAGE.version] = 1;
    if (!library?.png_image_begin_read_from_memory(image, file, BigInt(file.length))) return null;
    const hasAlpha = image[IMAGE.format] & 1;
    image[IMAGE.format] = PNG_FORMAT_BGRA;
    const picture = blank(size);
    const isRead = image[IMAGE.width] === size.width && image[IMAGE.height] === size.height &&
      library.png_image_finish_read(image, null, picture.pixels, 0, null) && !image[IMAGE.trouble];
    library.png_image_free(image);
    if (isRead && hasAlpha) premultiply(picture.pixels);
    return isRead ? picture : null;
  };
}

export const openLibraries = (): Libraries => (
  { jpeg: jpegDecoder(), webp: webpDecoder(), png: pngDecoder() }
);
