// The "Netscape bookmark file" that every browser exports: a folder is an <H3> and the <DL> after it.
import { type Token, type TokenHandler, Tokenizer } from "parse5";
import { nextTurn } from "../../../lout/timer.ts";
import { escapeHtml } from "../../../net/html_text.ts";
import { addressOf, type Section } from "../bookmark_file.ts";
import { addFolder, type Folder } from "./folder_tree.ts";

const PIECE_LENGTH = 65_536;

/** It reads tokens, since the format closes few of its elements, and a tree would mend it wrongly. */
class Reader implements TokenHandler {
  readonly root = addFolder(null, "");
  /** One for each <DL> that is open. */
  private readonly open = [this.root];
  private heading: { title: string } | null = null;
  /** What the text that is being read names. */
  private named: { title: string } | null = null;

  onStartTag({ tagName, attrs }: Token.TagToken): void {
    const folder = this.open.at(-1)!;
    if (/^(dl|dt|dd|a|h3)$/.test(tagName)) this.named = null;
    if (tagName === "h3") this.named = this.heading = { title: "" };
    else if (tagName === "dl") {
      this.open.push(this.heading ? addFolder(folder, this.heading.title) : folder);
      this.heading = null;
    } else if (tagName === "a") {
      const url = attrs.find(({ name }) => name === "href")?.value;
      if (url === undefined) return;
      const bookmark = { url, title: "" };
      this.named = bookmark;
      folder.bookmarks.push(bookmark);
    }
  }

  onEndTag({ tagName }: Token.TagToken): void {
    if (/^(dl|a|h3)$/.test(tagName)) this.named = null;
    if (tagName === "dl" && this.open.length > 1) this.open.pop();
  }

  onCharacter({ chars }: Token.CharacterToken): void {
    if (this.named) this.named.title += chars;
  }

  onWhitespaceCharacter(token: Token.CharacterToken): void {
    this.onCharacter(token);
  }

  onNullCharacter(): void {}
  onComment(): void {}
  onDoctype(): void {}
  onEof(): void {}
}

export async function readBookmarkHtml(text: string): Promise<Folder> {
  const reader = new Reader();
  const tokenizer = new Tokenizer({}, reader);
  for (let at = 0; at < text.length; at += PIECE_LENGTH) {
    tokenizer.write(text.slice(at, at + PIECE_LENGTH), at + PIECE_LENGTH >= text.length);
    await nextTurn();
  }
  return reader.root;
}

/** Chromium reads this line by line, so the capitals and the line breaks matter. */
export function writeBookmarkHtml(sections: readonly Section[]): string {
  const folders = sections.flatMap(({ title, bookmarks }) => [
    `    <DT><H3>${escapeHtml(title)}</H3>`,
    "    <DL><p>",
    ...bookmarks.map((bookmark) => {
      const href = escapeHtml(addressOf(bookmark)?.href ?? bookmark.url);
      return `        <DT><A HREF="${href}">${escapeHtml(bookmark.title)}</A>`;
    }),
    "    </DL><p>",
  ]);
  return [
    "<!DOCTYPE NETSCAPE-Bookmark-file-1>",
    '<META HTTP-EQUIV="Content-Type" CONTENT="text/html; charset=UTF-8">',
    "<TITLE>Bookmarks</TITLE>",
    "<H1>Bookmarks</H1>",
    "<DL><p>",
    ...folders,
    "</DL><p>\n",
  ].join("\n");
}
