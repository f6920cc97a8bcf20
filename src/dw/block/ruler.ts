import { rgba } from "../graphics/color.ts";
import { createStyle, type Style } from "../style/style.ts";
import { Textblock } from "./textblock.ts";

const PLAIN_RULE = createStyle({
  display: "block",
  marginTop: 8,
  marginBottom: 8,
  borderTopWidth: 1,
  borderTopStyle: "solid",
  borderTopColor: rgba(128, 128, 128),
});

/** A horizontal rule. Its border is the line, so a style decides all of its look. */
export class Ruler extends Textblock {
  constructor(style: Style = PLAIN_RULE) {
    super(style);
  }
}
