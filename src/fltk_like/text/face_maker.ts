import type { FaceDescription, FontData, FontPalette } from "../../dw/graphics/web_font.ts";
import { BOLD_THRESHOLD, type Face, type Synthesis } from "./face.ts";
import type { AxisWishes } from "./variations.ts";

/** What a style asks of each face in its list. */
export interface FaceWishes extends AxisWishes {
  /** What may be made up for, if the face lacks it. */
  readonly synthesis: Synthesis;
  readonly hasWholeAdvances: boolean;
  readonly isFullyHinted: boolean;
}

/** The font behind a `WebFace`. */
export abstract class FaceMaker implements FontData {
  abstract readonly byteLength: number;

  abstract face(
    description: FaceDescription,
    wishes: FaceWishes,
    size: number,
    palette: FontPalette,
  ): Face;

  abstract release(): void;
}

/** A face that is declared bold or slanted is taken to be so. */
export function undeclared({ weight, slant }: FaceDescription, wanted: Synthesis): Synthesis {
  return {
    bold: wanted.bold && !(weight && weight[1] >= BOLD_THRESHOLD),
    italic: wanted.italic && !(slant && slant[1] > 0),
  };
}
