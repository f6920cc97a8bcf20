// <image> (css-images-4 §2).
import type { StyleImage } from "../../dw/style/values.ts";
import type { Stream } from "../syntax/stream.ts";
import { asciiLower, resolveUrl } from "../syntax/text.ts";
import { byScheme, color } from "./color.ts";
import { gradient } from "./gradient.ts";
import { resolution } from "./numeric.ts";
import { anyOrder, constant, map, orNone, type Parser, type Value } from "./value.ts";

/** Null where there turns out to be nothing to show. */
type ImageValue = Value<StyleImage | null>;

const DECODABLE_TYPE =
  /^image\/(?:a?png|jpe?g|pjpeg|gif|webp|avif|bmp|x-icon|vnd\.microsoft\.icon|svg\+xml)$/;

function fromUrl(written: string, input: Stream): ImageValue {
  // These would load the style sheet or the page itself.
  const url = written === "" || written.startsWith("#")
    ? null
    : resolveUrl(written, input.source.url);
  return url === null ? constant(null) : (context) => context.environment.image(url);
}

function parseSetOption(input: Stream) {
  const url = input.peek().isTainted ? null : input.eatString();
  const value = url === null ? plainImage(input) : fromUrl(url, input);
  const parseType = (at: Stream) =>
    at.peekFunction() === "type" ? at.inside((type) => type.eatString()) : null;
  const [density, type] = anyOrder(input, resolution, parseType) ?? [];
  const isDecodable = typeof type !== "string" || DECODABLE_TYPE.test(asciiLower(type));
  return value && { value, density: density ?? constant(1), isDecodable };
}

function parseImageSet(input: Stream): ImageValue | null {
  const options = input.separated(",", parseSetOption)?.filter(({ isDecodable }) => isDecodable);
  if (!options) return null;
  return (context) => {
    const candidates = options.map(({ value, density }) => ({ value, density: density(context) }))
      .filter(({ density }) => density > 0).sort((a, b) => a.density - b.density);
    if (candidates.length === 0) return null;
    const wanted = Math.min(context.environment.media.resolution, candidates.at(-1)!.density);
    const { value, density } = candidates.find((candidate) => candidate.density >= wanted)!;
    const chosen = value(context);
    return chosen?.kind === "url" && density !== 1 ? { ...chosen, density } : chosen;
  };
}

const solidImage = map(color, (fill): StyleImage => {
  const stop = { color: fill, position: null };
  return { kind: "linear", direction: 180, repeating: false, stops: [stop, stop] };
});

function plainImage(input: Stream): ImageValue | null {
  const url = input.eatUrl();
  if (url !== null) return fromUrl(url, input);
  return input.peekFunction() === "image" ? input.inside(solidImage) : gradient(input);
}

export const image: Parser<StyleImage | null> = (input) => {
  const name = input.peekFunction();
  if (name === "image-set" || name === "-webkit-image-set") return input.inside(parseImageSet);
  if (name !== "light-dark") return plainImage(input);
  const choices = input.inside((contents) => contents.separated(",", imageOrNone));
  return choices?.length === 2 ? byScheme(choices[0], choices[1]) : null;
};

export const imageOrNone: Parser<StyleImage | null> = orNone(image);
