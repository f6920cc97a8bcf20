import { Choice } from "../../fltk_like/controls/choice.ts";
import type { Control } from "../../fltk_like/controls/control.ts";
import { Entry } from "../../fltk_like/controls/entry.ts";
import { Label } from "../../fltk_like/controls/label.ts";
import { Column } from "../../fltk_like/controls/stack.ts";
import { dialogButton, Sheet } from "../../fltk_like/dialogs/sheet.ts";
import type { Window } from "../../fltk_like/window.ts";

export interface BookmarkDetails {
  readonly title: string;
  /** An index into the sections. */
  readonly section: number;
}

export type BookmarkAnswer = "remove" | BookmarkDetails & { readonly newSection: string };

const WIDTH = 420;

const labelled = (label: string, control: Control): Control =>
  new Column([new Label(label, { tone: "muted" }), control], { gap: 4 });

/** Null after Esc. */
export async function showBookmarkDialog(
  window: Window,
  heading: string,
  sections: readonly string[],
  now: BookmarkDetails,
): Promise<BookmarkAnswer | null> {
  const { platform } = window.application;
  const title = new Entry(platform, { text: now.title });
  const section = new Choice(platform, sections, { selected: now.section });
  const newSection = new Entry(platform, { placeholder: "Its name" });
  let answer: BookmarkAnswer | null = null;
  const finish = (given: BookmarkAnswer): void => {
    answer = given;
    sheet.close();
  };
  const accept = (): void =>
    finish({ title: title.text, section: section.selected, newSection: newSection.text.trim() });
  const sheet = new Sheet({
    title: heading,
    body: [
      labelled("Title", title),
      labelled("Section", section),
      labelled("Or a new section", newSection),
    ],
    buttons: [
      dialogButton("Remove", false, () => finish("remove")),
      dialogButton("Done", true, accept),
    ],
    width: WIDTH,
    accept,
  });
  for (const entry of [title, newSection]) entry.activated.connect(accept);
  const closed = sheet.run(window, title);
  title.selectAll();
  await closed;
  return answer;
}
