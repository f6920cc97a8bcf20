import type { Size } from "../../lout/geometry.ts";
import { createStyle, INITIAL_STYLE, type Style } from "../style/style.ts";
import { isVertical } from "../style/writing_modes.ts";
import type { Fragment } from "../tree/fragment.ts";
import type { LayoutBase } from "../tree/layout_base.ts";
import { imposedSpace } from "../tree/space.ts";
import { NO_SURROUNDINGS, turnSurroundings } from "../tree/surroundings.ts";
import { Textblock } from "./textblock.ts";

const styleAround = ({ direction, writingMode }: Style): Style =>
  createStyle({ display: "flow-root", direction, writingMode, forcesContainingBlock: true });

/** The initial containing block (CSS 2.1 §10.1): as large as the viewport, around the top widget. */
export class InitialBlock extends Textblock {
  constructor(layout: LayoutBase) {
    super(styleAround(INITIAL_STYLE));
    this.knownLayout = layout;
  }

  override get kindAsParent(): "viewport" {
    return "viewport";
  }

  /** It takes the top widget's writing mode and direction (css-writing-modes-4 §8.1). */
  layOut({ width, height }: Size): Fragment {
    const top = this.children.at(-1)?.style ?? INITIAL_STYLE;
    const { direction, writingMode } = top;
    if (direction !== this.style.direction || writingMode !== this.style.writingMode) {
      this.style = styleAround(top);
    }
    const [inline, block] = isVertical(writingMode) ? [height, width] : [width, height];
    const around = turnSurroundings(NO_SURROUNDINGS, writingMode);
    return this.sizeRequest(imposedSpace(around, inline, block, inline, block));
  }
}
