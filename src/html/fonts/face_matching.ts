// Narrows a family down to the faces nearest in width, slant and weight (css-fonts-4 §5.2).
import type { FaceDescription, FontTraits, NumberRange } from "../../dw/graphics/web_font.ts";

/** More than any two values of a trait are apart. */
const NEXT_CHOICE = 1e7;
/** From this angle on, a steeper face is preferred to a more upright one. */
const STEEP_SLANT = 11;

type Distance = (wanted: number, offered: number) => number;

/** The values on the side of `direction` first, each side from the nearest. */
const toward = (direction: number, wanted: number, offered: number): number =>
  Math.abs(offered - wanted) + ((offered - wanted) * direction < 0 ? NEXT_CHOICE : 0);

const widthDistance: Distance = (wanted, offered) =>
  toward(wanted <= 100 ? -1 : 1, wanted, offered);

const slantDistance: Distance = (wanted, offered) => {
  if (wanted < 0) return slantDistance(-wanted, -offered);
  if (wanted > 0 && offered <= 0) return 2 * NEXT_CHOICE - offered;
  return toward(wanted === 0 || wanted >= STEEP_SLANT ? 1 : -1, wanted, offered);
};

const weightDistance: Distance = (wanted, offered) => {
  if (wanted >= 400 && wanted <= 500 && offered > 500) return 2 * NEXT_CHOICE + offered;
  return toward(wanted < 400 ? -1 : 1, wanted, offered);
};

const TRAITS: readonly (readonly [keyof FontTraits, normal: NumberRange, Distance])[] = [
  ["width", [100, 100], widthDistance],
  ["slant", [0, 0], slantDistance],
  ["weight", [400, 400], weightDistance],
];

function weightSpan({ weight }: FaceDescription): number {
  return weight ? weight[1] - weight[0] : 0;
}

/**
 * In the order to try them, since each may be for only some characters: the last first. One made
 * for the very weight comes before a range, as it mostly does in Chromium.
 */
export function nearestFaces<Face extends { readonly description: FaceDescription }>(
  faces: readonly Face[],
  traits: FontTraits,
): readonly Face[] {
  for (const [trait, normal, distanceTo] of TRAITS) {
    const wanted = traits[trait];
    const distances = faces.map(({ description }) => {
      const [min, max] = description[trait] ?? normal;
      return distanceTo(wanted, Math.max(min, Math.min(wanted, max)));
    });
    const least = distances.reduce((a, b) => Math.min(a, b), Infinity);
    faces = faces.filter((_, index) => distances[index] === least);
  }
  return faces.toReversed().sort((a, b) => weightSpan(a.description) - weightSpan(b.description));
}
