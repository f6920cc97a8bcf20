import { InitialBlock } from "./block/initial_block.ts";
import { boundingRect, damageRect, paintPage, scrollableArea } from "./paint/mod.ts";
import { LayoutBase, type LayoutStages } from "./tree/layout_base.ts";
import type { Platform } from "./tree/platform.ts";

export type { BreakingOptions, LinkEvent, ScrollPosition } from "./tree/layout_base.ts";

const STAGES: LayoutStages = {
  createRoot: (layout) => new InitialBlock(layout),
  scrollableArea,
  boundingRect,
  damageRect,
  paintPage,
};

/** `LayoutBase`, joined to block layout and painting. It adds no member, so each is the other's type. */
export class Layout extends LayoutBase {
  constructor(platform: Platform) {
    super(platform, STAGES);
  }
}
