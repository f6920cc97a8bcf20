// "Repair this page": does what the page's scripts would have done to let it be read. It changes
// only attributes, and notes their old values, so that all can be undone.
import { finish, type Steps, StyleSheet } from "../../../css/mod.ts";
import { Receiver } from "../../../lout/signal.ts";
import { requestRebuild, requestRestyle } from "../../dom/flags.ts";
import { splitOnSpaces } from "../../dom/microsyntax.ts";
import { type Element, NO_ATTRIBUTES } from "../../dom/node.ts";
import { subtreeWithShadows } from "../../dom/traversal.ts";
import { runInSlices } from "../../style/sheet_queue.ts";
import type { AmendedPage } from "../context.ts";
import { takeCensus } from "./census.ts";
import { awaitedAttributes, awaitedBackground, imageOf } from "./lazy_sources.ts";
import { lock } from "./locks.ts";
import { overlay } from "./overlays.ts";
import { type Finding, MARK, REMEDY_SHEET } from "./remedies.ts";
import { isCloak, isConditional, opensOnRequest } from "./signs.ts";
import { Survey } from "./survey.ts";
import { waitingContent } from "./waiting_content.ts";

const BACKGROUND_MARK = "data-mulita-background";
/** What one round shows may hold more that is hidden, or an overlay. */
const MAX_ROUNDS = 6;
/** A scrollbar that a repair brings about must not have it made again. */
const NOTABLE_RESIZE = 40;

const parse = (text: string): Steps<StyleSheet> => StyleSheet.parse(text, { url: "about:blank" });

export class Repair {
  readonly sheets: StyleSheet[] = [finish(parse(REMEDY_SHEET))];
  /** The text of `sheets`. */
  css: string = REMEDY_SHEET;
  /** The latest survey, with all its rounds. */
  mending: Promise<void> | null = null;
  private readonly receiver = new Receiver();
  private readonly undoings: (() => void)[] = [];
  private readonly marked = new Set<Element>();
  private hasReadMarkup = false;
  /** That of the view for which the marks were made; null while there are none. */
  private width: number | null = null;
  /** Grows whenever a survey that is under way is of no more use. */
  private run = 0;

  /** `changed` is called when `sheets` has grown. */
  constructor(private readonly page: AmendedPage, private readonly changed: () => void) {
    this.receiver.listen(page.renderer.rendered, () => this.startIfDue());
    this.receiver.listen(page.layout.viewportResized, () => {
      const { width } = page.layout.viewport;
      if (this.width === null || Math.abs(width - this.width) < NOTABLE_RESIZE) return;
      this.unmark();
      page.queueUpdate();
      this.startIfDue();
    });
  }

  /** Before styling. */
  update(): void {
    if (this.hasReadMarkup || !this.page.isParsed) return;
    this.hasReadMarkup = true;
    const backgrounds: string[] = [];
    for (const element of subtreeWithShadows(this.page.tree.root)) {
      if (element.attrs === NO_ATTRIBUTES) continue;
      this.uncloak(element);
      if (!element.attrs.some(({ name }) => name.startsWith("data-"))) continue;
      this.giveSource(element);
      const href = awaitedBackground(element);
      const url = href && this.page.links.resolve(href);
      if (!url) continue;
      const quoted = url.href.replace(/["\\]/g, "\\$&");
      const id = `n${backgrounds.length}`;
      backgrounds.push(
        `[${BACKGROUND_MARK}=${id}] { background-image: url("${quoted}") !important }`,
      );
      this.change(element, BACKGROUND_MARK, id);
    }
    if (backgrounds.length === 0) return;
    this.css = [REMEDY_SHEET, ...backgrounds].join("\n");
    const parsing = Promise.resolve(runInSlices(parse(backgrounds.join("\n"))));
    this.page.sheets.await(
      parsing.then((sheet) => {
        this.sheets.push(sheet);
        this.changed();
      }),
      true,
    );
  }

  undo(): void {
    this.receiver.disconnectAll();
    this.unmark();
    for (const undo of this.undoings.reverse()) undo();
  }

  private change(element: Element, name: string, value: string | null): void {
    const before = element.attribute(name);
    if (value === before) return;
    const set = (to: string | null): void => {
      element.setAttribute(name, to);
      if (name === "class") element.classes = splitOnSpaces(to ?? "");
      requestRestyle(element, true);
      const image = imageOf(element);
      if (image) requestRebuild(image);
    };
    set(value);
    this.undoings.push(() => set(before));
  }

  private uncloak(element: Element): void {
    const cloak = element.attrs.find(({ name }) => isCloak(name));
    if (!(cloak || element.classes.some(isCloak)) || isConditional(element)) return;
    if (element.tag !== "body" && opensOnRequest(element)) return;
    if (cloak) this.change(element, cloak.name, null);
    if (!element.classes.some(isCloak)) return;
    this.change(element, "class", element.classes.filter((name) => !isCloak(name)).join(" "));
  }

  private giveSource(element: Element): void {
    const attributes = awaitedAttributes(element);
    for (const [name, value] of attributes) this.change(element, name, value);
    if (attributes.length > 0 && element.tag === "img") this.page.images.add(element, false);
  }

  private unmark(): void {
    this.run++;
    this.width = null;
    for (const element of this.marked) this.setMark(element, null);
    this.marked.clear();
  }

  private setMark(element: Element, remedies: string | null): void {
    element.setAttribute(MARK, remedies);
    requestRestyle(element);
  }

  private startIfDue(): void {
    const { page } = this;
    if (this.width !== null || !this.hasReadMarkup || page.sheets.isBlocking) return;
    this.width = page.layout.viewport.width;
    page.activity.track(this.mending = this.mend(this.run));
  }

  private async mend(run: number): Promise<void> {
    const { page } = this;
    const isWanted = (): boolean => run === this.run && !page.isDisposed;
    for (let round = 0; round < MAX_ROUNDS; round++) {
      // The rendering that has started this must end first.
      await Promise.resolve();
      await page.firstScreen.whole();
      if (!isWanted() || !page.tree.root) return;
      const findings = await runInSlices(this.findings(page.tree.root));
      if (!isWanted() || findings.filter((finding) => this.apply(finding)).length === 0) return;
      page.update();
    }
  }

  private *findings(root: Element): Steps<Finding[]> {
    const { layout, tree } = this.page;
    const survey = new Survey(layout, root, yield* takeCensus(root));
    const findings: Finding[] = [];
    // What is the page and what lies over it can be told only once the page shows.
    for (const finders of [[waitingContent], [overlay, lock]]) {
      for (const element of survey.census.keys()) {
        // The user has opened it.
        if (tree.topLayer.has(element)) continue;
        for (const find of finders) {
          const finding = find(survey, element);
          if (finding) findings.push(finding);
        }
        if (element.has("inert") && survey.holdsPage(element)) this.change(element, "inert", null);
        yield;
      }
      if (findings.some(([element, remedy]) => remedy === "display" && !this.marked.has(element))) {
        break;
      }
    }
    return findings;
  }

  /** False if it is no news. */
  private apply([element, ...remedies]: Finding): boolean {
    const before = splitOnSpaces(element.attribute(MARK) ?? "");
    if (before.includes("hide") || remedies.every((remedy) => before.includes(remedy))) {
      return false;
    }
    this.marked.add(element);
    this.setMark(element, [...new Set([...before, ...remedies])].join(" "));
    return true;
  }
}
