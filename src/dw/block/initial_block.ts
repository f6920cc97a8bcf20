import type { Size } from "../../lout/geometry.ts";
import { Textblock } from "./textblock.ts";
import type { Fragment } from "../tree/fragment.ts";
import type { LayoutBase } from "../tree/layout_base.ts";
import { imposedSpace } from "../tree/space.ts";
import { createStyle, type Style } from "../style/style.ts";

const rootStyle = (direction: Style["direction"]): Style =>
  createStyle({ display: "flow-root", direction, forcesContainingBlock: true });
const STYLES = { ltr: rootStyle("ltr"), rtl: rootStyle("rtl") };

/** The initial containing block (CSS 2.1 §10.1): as large as the viewport, around the top widget. */
export class InitialBlock extends Textblock {
  constructor(layout: LayoutBase) {
    super(STYLES.ltr);
    this.knownLayout = layout;
  }

  layOut({ width, height }: Size): Fragment {
    this.style = STYLES[this.children[0]?.style.direction ?? "ltr"];
    return this.sizeRequest(imposedSpace(width, height, width, height));
  }
}
