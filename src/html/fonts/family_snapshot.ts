import type { PaletteRule } from "../../css/fonts/font_palette.ts";
import {
  type FontPalette,
  type FontTraits,
  isInUnicodeRange,
  type WebFace,
  type WebFamily,
} from "../../dw/graphics/web_font.ts";
import { isSameList } from "../../lout/equality.ts";
import type { DeclaredFace } from "./declared_face.ts";
import { nearestFaces } from "./face_matching.ts";

let revisions = 0;

/**
 * A family that keeps to its first answers, since text is shaped again as it is drawn. Styles are
 * compared by their public fields, so it has only `revision`.
 */
export class FamilySnapshot implements WebFamily {
  readonly revision = ++revisions;
  readonly #faces: readonly DeclaredFace[];
  readonly #palettes: readonly PaletteRule[];
  readonly #answers = new Map<string, readonly WebFace[]>();

  /** Both in the order of their rules. */
  constructor(faces: readonly DeclaredFace[], palettes: readonly PaletteRule[]) {
    this.#faces = faces;
    this.#palettes = palettes;
  }

  isMadeOf(faces: readonly DeclaredFace[], palettes: readonly PaletteRule[]): boolean {
    return isSameList(faces, this.#faces) && isSameList(palettes, this.#palettes);
  }

  /** The same family, with its faces as they are now. */
  renewed(): FamilySnapshot {
    return new FamilySnapshot(this.#faces, this.#palettes);
  }

  facesFor(traits: FontTraits): readonly WebFace[] {
    const key = `${traits.weight} ${traits.width} ${traits.slant}`;
    let faces = this.#answers.get(key);
    if (!faces) {
      faces = nearestFaces(this.#faces, traits).flatMap((face) => face.snapshot() ?? []);
      this.#answers.set(key, faces);
    }
    return faces;
  }

  /** Asks for the face that would draw the character. Null if all such have failed. */
  anticipate(traits: FontTraits, codePoint: number): DeclaredFace | null {
    for (const face of nearestFaces(this.#faces, traits)) {
      if (!isInUnicodeRange(face.description.unicodeRange, codePoint)) continue;
      face.request();
      if (!face.hasFailed) return face;
    }
    return null;
  }

  palette(name: string): FontPalette {
    return this.#palettes.findLast((rule) => rule.name === name) ??
      { base: name === "light" || name === "dark" ? name : 0, overrides: [] };
  }
}
