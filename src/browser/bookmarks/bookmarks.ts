import type { Profile } from "../../config/mod.ts";
import {
  type Bookmark,
  type BookmarkList,
  formatBookmarks,
  oneLine,
  parseBookmarks,
  type Section,
} from "./bookmark_file.ts";
import { BOOKMARKS_FILE as FILE, bookmarksChanged, spellingsOf } from "./bookmarked.ts";

/**
 * Names a section or a bookmark by what it says, since another browser may have moved it. Where
 * several say the same, the one at `index` is meant.
 */
export interface Reference {
  readonly name: string;
  readonly index?: number;
}

export interface FoundBookmark {
  readonly section: Required<Reference>;
  readonly bookmark: Required<Reference>;
  readonly title: string;
}

/** A change that cannot be made. The message is for the user. */
class BookmarkError extends Error {}

/**
 * The user's bookmarks. Each change reads the file, alters it and writes it under a lock, so the
 * changes of two browsers merge.
 */
export class Bookmarks {
  constructor(private readonly profile: Profile) {}

  get sections(): Section[] {
    return parseBookmarks(this.profile.read(FILE)).sections;
  }

  get all(): Bookmark[] {
    return this.sections.flatMap((section) => section.bookmarks);
  }

  /** The first bookmark of that address, in whatever section. */
  find(url: string): FoundBookmark | null {
    const spellings = spellingsOf(url);
    for (const [at, { title: name, bookmarks }] of this.sections.entries()) {
      const index = bookmarks.findIndex((bookmark) => spellings.includes(bookmark.url));
      if (index < 0) continue;
      const { url, title } = bookmarks[index];
      return { section: { name, index: at }, bookmark: { name: url, index }, title };
    }
    return null;
  }

  /** Adds those whose address no section had, to sections of the same name. Returns how many. */
  merge(incoming: readonly Section[]): number {
    return this.change(({ sections }) => {
      const had = new Set(sections.flatMap(({ bookmarks }) => bookmarks.map(({ url }) => url)));
      const byTitle = new Map(sections.map((section) => [section.title, section]));
      const added = new Set<string>();
      for (const { title: name, bookmarks } of incoming) {
        for (const { url, title } of bookmarks) {
          const key = `${name}\n${url}`;
          if (added.has(key) || spellingsOf(url).some((each) => had.has(each))) continue;
          added.add(key);
          const section = byTitle.get(name) ?? { title: name, bookmarks: [] };
          if (!byTitle.has(name)) sections.push(section);
          byTitle.set(name, section);
          section.bookmarks.push({ url, title: oneLine(title) || url });
        }
      }
      return added.size;
    });
  }

  /** False if the section has that address already. */
  add(url: string, title: string, section?: Reference): boolean {
    return this.change(({ sections }) => {
      const { bookmarks } = section ? sectionIn(sections, section) : sections[0];
      if (bookmarks.some((bookmark) => bookmark.url === url)) return false;
      bookmarks.push({ url, title: oneLine(title) || url });
      return true;
    });
  }

  /** Renames it, changes its address, or moves it to the end of another section. */
  edit(section: Reference, bookmark: Reference, to: Bookmark, toSection: Reference): void {
    this.change(({ sections }) => {
      const from = sectionIn(sections, section).bookmarks;
      const target = sectionIn(sections, toSection).bookmarks;
      const index = bookmarkIndex(from, bookmark);
      from[index] = { url: to.url, title: oneLine(to.title) || to.url };
      if (target !== from) target.push(...from.splice(index, 1));
    });
  }

  /** Moves it up or down within its section. */
  shift(section: Reference, bookmark: Reference, by: number): void {
    this.change(({ sections }) => {
      const { bookmarks } = sectionIn(sections, section);
      const index = bookmarkIndex(bookmarks, bookmark);
      bookmarks.splice(Math.max(0, index + by), 0, ...bookmarks.splice(index, 1));
    });
  }

  remove(section: Reference, bookmark: Reference): void {
    this.change(({ sections }) => {
      const { bookmarks } = sectionIn(sections, section);
      bookmarks.splice(bookmarkIndex(bookmarks, bookmark), 1);
    });
  }

  addSection(title: string): void {
    this.change(({ sections }) => sections.push({ title: sectionTitle(title), bookmarks: [] }));
  }

  /** It is added unless there is one. */
  sectionNamed(title: string): Reference {
    const name = sectionTitle(title);
    if (!this.sections.some((section) => section.title === name)) this.addSection(name);
    return { name };
  }

  renameSection(section: Reference, title: string): void {
    this.change(({ sections }) => sectionIn(sections, section).title = sectionTitle(title));
  }

  /** Its bookmarks go to the first section that remains. */
  removeSection(section: Reference): void {
    this.change(({ sections }) => {
      if (sections.length === 1) throw new BookmarkError("The only section cannot be deleted");
      const [removed] = sections.splice(sections.indexOf(sectionIn(sections, section)), 1);
      sections[0].bookmarks = sections[0].bookmarks.concat(removed.bookmarks);
    });
  }

  private change<Result>(alter: (list: BookmarkList) => Result): Result {
    const { profile } = this;
    if (profile.isPrivate) throw new BookmarkError("A private window changes no file");
    const outcome = profile.withLock(FILE, (file) => {
      const list = parseBookmarks(file);
      const result = alter(list);
      if (file) profile.write(`${FILE}.bak`, file.text);
      profile.write(FILE, formatBookmarks(list));
      return result;
    });
    bookmarksChanged.emit();
    return outcome;
  }
}

function sectionTitle(text: string): string {
  const title = oneLine(text);
  if (title === "") throw new BookmarkError("A section needs a name");
  return title;
}

function sectionIn(sections: Section[], wanted: Reference): Section {
  return sections[indexOf(sections.map(({ title }) => title), wanted, "section")];
}

function bookmarkIndex(bookmarks: Bookmark[], wanted: Reference): number {
  return indexOf(bookmarks.map(({ url }) => url), wanted, "bookmark");
}

function indexOf(names: string[], { name, index = 0 }: Reference, kind: string): number {
  const found = names[index] === name ? index : names.indexOf(name);
  if (found < 0) throw new BookmarkError(`The ${kind} "${name}" was moved or deleted meanwhile`);
  return found;
}
