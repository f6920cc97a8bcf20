import { type Token, Tokenizer } from "parse5";
import { escapeHtml } from "../../net/html_text.ts";

const ELEMENTS =
  /^(a|abbr|b|blockquote|br|center|code|d[dlt]|del|details|div|em|figure|figcaption|h[1-6]|hr|i|img|ins|kbd|li|mark|[ou]l|p|picture|pre|s|samp|small|source|span|strong|su[bp]|summary|table|t[dhr]|tbody|thead|tt|u|var)$/;
const ATTRIBUTES =
  /^(align|alt|colspan|height|href|id|media|name|open|rowspan|src|srcset|start|title|width)$/;

/** Of the HTML within Markdown, keeps what only formats. Any other tag shows as the text it is. */
export function keepFormatting(html: string): string {
  let kept = "";
  let offset = 0;
  /** Character references stay as they are written. */
  const textUpTo = (end: number): string => html.slice(offset, end).replaceAll("<", "&lt;");
  const replace = ({ location }: Token.Token, rewrite: (source: string) => string): void => {
    const { startOffset, endOffset } = location!;
    kept += textUpTo(startOffset) + rewrite(html.slice(startOffset, endOffset));
    offset = endOffset;
  };
  const onTag = (slash: string) => (tag: Token.TagToken): void =>
    replace(tag, (source) => ELEMENTS.test(tag.tagName) ? tagOf(slash, tag) : escapeHtml(source));
  const leaveAsText = (): void => {};
  // No tree is built: Markdown hands over an element's start and end in separate pieces.
  new Tokenizer({ sourceCodeLocationInfo: true }, {
    onStartTag: onTag(""),
    onEndTag: onTag("/"),
    // The tokenizer also takes the likes of `<?php ?>` for comments.
    onComment: (comment) =>
      replace(comment, (source) => source.startsWith("<!--") ? "" : escapeHtml(source)),
    onDoctype: leaveAsText,
    onCharacter: leaveAsText,
    onNullCharacter: leaveAsText,
    onWhitespaceCharacter: leaveAsText,
    onEof: leaveAsText,
  }).write(html, true);
  return kept + textUpTo(html.length);
}

function tagOf(slash: string, { tagName, attrs }: Token.TagToken): string {
  const attributes = attrs.filter(({ name }) => ATTRIBUTES.test(name))
    .map(({ name, value }) => ` ${name}="${escapeHtml(value)}"`);
  return `<${slash}${tagName}${attributes.join("")}>`;
}
