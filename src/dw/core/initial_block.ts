import type { Size } from "../../lout/geometry.ts";
import { Textblock } from "../block/textblock.ts";
import type { Fragment } from "./fragment.ts";
import type { Layout } from "./layout.ts";
import { imposedSpace } from "./space.ts";
import { createStyle, type Style } from "./style.ts";

const rootStyle = (direction: Style["direction"]): Style =>
  createStyle({ display: "flow-root", direction, forcesContainingBlock: true });
const STYLES = { ltr: rootStyle("ltr"), rtl: rootStyle("rtl") };

/** The initial containing block (CSS 2.1 §10.1): as large as the viewport, around the top widget. */
export class InitialBlock extends Textblock {
  constructor(layout: Layout) {
    super(STYLES.ltr);
    this.knownLayout = layout;
  }

  layOut({ width, height }: Size): Fragment {
    this.style = STYLES[this.children[0]?.style.direction ?? "ltr"];
    return this.sizeRequest(imposedSpace(width, height, width, height));
  }
}
