import type { Style } from "../../dw/style/style.ts";

/** What the element that holds a frame says about the look of the document in it. */
export interface FrameOwner {
  readonly scrolls: boolean;
  /** A document of the same scheme lets the frame's background show through. */
  readonly colorScheme: Style["colorScheme"] | null;
  readonly marginWidth: number | null;
  readonly marginHeight: number | null;
}
