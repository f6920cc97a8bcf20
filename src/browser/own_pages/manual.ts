// The pages of docs/ as one document, so that Find searches the whole manual.
import { Marked } from "marked";
import { escapeHtml } from "../../net/html_text.ts";
import { CHAPTERS } from "./manual_chapters.ts";
import { html, Markup, ownPage } from "./markup.ts";

export function manualPage(): string {
  const chapters = Object.entries(CHAPTERS);
  const contents = chapters.map(([name, text]) =>
    html`<li><a href="#${name}">${text.match(/^# (.*)/m)?.[1] ?? name}</a></li>`
  );
  const sections = chapters.map(([name, text]) =>
    html`<section id="${name}">${chapterMarkup(name, text)}</section>`
  );
  const body = html`
    <h1>The Mulita manual</h1><nav>
      <ul>${contents}</ul>
    </nav>${sections}
  `;
  return ownPage("Mulita manual", "manual", body);
}

function chapterMarkup(chapter: string, markdown: string): Markup {
  const marked = new Marked({
    renderer: {
      heading({ tokens, text, depth }): string {
        const id = escapeHtml(`${chapter}/${anchorOf(text)}`);
        return `<h${depth} id="${id}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
      },
      link({ tokens, href }): string {
        const target = linkWithin(chapter, href);
        const label = this.parser.parseInline(tokens);
        return target === null ? label : `<a href="${escapeHtml(target)}">${label}</a>`;
      },
      // The pictures are for readers of the repository, and are not in the executable.
      image: () => "",
    },
  });
  // In a narrow window a table scrolls by itself, and the text stays in view.
  const source = marked.parse(markdown, { async: false });
  return new Markup(source.replace(/<table>.*?<\/table>/gs, '<div class="table">$&</div>'));
}

/** As GitHub makes them, so that the same links work in both places. */
function anchorOf(heading: string): string {
  return heading.toLowerCase().replace(/[^\p{L}\p{N} _-]/gu, "").replaceAll(" ", "-");
}

/** Null for a file of the repository that is no chapter. */
function linkWithin(chapter: string, href: string): string | null {
  if (URL.canParse(href)) return href;
  const [file, anchor] = href.split("#");
  const name = file === "" ? chapter : file.replace(/^\.\/|\.md$/g, "");
  if (!Object.hasOwn(CHAPTERS, name)) return null;
  return anchor ? `#${name}/${anchor}` : `#${name}`;
}
