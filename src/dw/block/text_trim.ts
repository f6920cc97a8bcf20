// Which children of a block lose the room over their first line or under their last
// (css-inline-3 §4.1). The paragraph that holds the line does the trimming.
import { Paragraph } from "../inline/paragraph.ts";
import type { BoxSizes } from "../sizing/box_sizes.ts";
import { isInFlow } from "../style/queries.ts";
import { changeSurroundings, type Surroundings } from "../tree/surroundings.ts";
import type { Widget } from "../tree/widget.ts";

const takesRoom = (child: Widget): boolean =>
  child instanceof Paragraph ? !child.isBlank : isInFlow(child.style);

export class TextTrim {
  private constructor(private readonly first?: Widget, private readonly last?: Widget) {}

  /** Null if the block trims nothing. Its border and padding stop what it was asked from outside. */
  static of(
    { widget, space: { surroundings }, contentBlockStart, blockInset }: BoxSizes,
  ): TextTrim | null {
    const { textBoxTrim } = widget.style;
    const { trimsStart, trimsEnd } = surroundings;
    if (textBoxTrim === "none" && !trimsStart && !trimsEnd) return null;
    const atStart = textBoxTrim === "trim-start" || textBoxTrim === "trim-both" ||
      (trimsStart && contentBlockStart === 0);
    const atEnd = textBoxTrim === "trim-end" || textBoxTrim === "trim-both" ||
      (trimsEnd && blockInset === contentBlockStart);
    return new TextTrim(
      atStart ? widget.children.find(takesRoom) : undefined,
      atEnd ? widget.children.findLast(takesRoom) : undefined,
    );
  }

  surroundingsOf(child: Widget, plain: Surroundings): Surroundings {
    const [trimsStart, trimsEnd] = [child === this.first, child === this.last];
    return trimsStart || trimsEnd ? changeSurroundings(plain, { trimsStart, trimsEnd }) : plain;
  }
}
