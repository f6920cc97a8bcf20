// A small document for testing the style engine by itself, with no default sheet.
import assert from "node:assert/strict";
import { parse } from "parse5";
import {
  compileSelectors,
  DEFAULT_FONT_SIZES,
  finish,
  State,
  StyleEngine,
  StyleSheet,
} from "../../src/css/mod.ts";

export const BASE_URL = "http://site.test/folder/page.html";

class TestElement {
  state = 0;
  hints = null;
  children = [];
  previousElement = null;
  nextElement = null;
  scope = null;
  shadowRoot = null;
  host = null;

  constructor(node, parent) {
    const attribute = (name) => node.attrs.find((attr) => attr.name === name)?.value;
    this.localName = node.tagName;
    this.namespace = node.namespaceURI;
    this.attrs = node.attrs;
    this.id = attribute("id") ?? "";
    this.classes = attribute("class")?.split(" ") ?? [];
    this.lang = attribute("lang") ?? parent?.lang ?? "";
    this.parentElement = parent;
    this.hasText = node.childNodes.some((child) => child.nodeName === "#text");
    if (attribute("href") !== undefined) this.state |= State.link;
    for (const child of node.childNodes) {
      if (child.tagName) this.append(new TestElement(child, this));
    }
  }

  append(child) {
    child.previousElement = this.children.at(-1) ?? null;
    child.nextElement = null;
    if (child.previousElement) child.previousElement.nextElement = child;
    this.children.push(child);
  }

  get firstElement() {
    return this.children[0] ?? null;
  }

  get flatParent() {
    return this.parentElement;
  }

  get firstFlatElement() {
    return this.firstElement;
  }

  get nextFlatElement() {
    return this.nextElement;
  }

  isEmpty() {
    return !this.hasText && this.children.length === 0;
  }

  presentationalHints() {
    return this.hints;
  }

  descendantsAndSelf() {
    return [this, ...this.children.flatMap((child) => child.descendantsAndSelf())];
  }
}

const platform = {
  getFont: ({ fontSize }) => ({
    metrics: {
      ascent: fontSize,
      descent: fontSize / 4,
      lineGap: 0,
      xHeight: fontSize * 0.4,
      capHeight: fontSize * 0.75,
      zeroWidth: fontSize * 0.6,
    },
  }),
};

export const SCREEN = { width: 800, height: 600, resolution: 1, colorScheme: "light" };

export function sheetOf(css, origin = "author", options = {}) {
  return { sheet: finish(StyleSheet.parse(css, { url: BASE_URL, ...options })), origin };
}

/** `css` is an author sheet's text, or a list from `sheetOf`. */
export function styled(
  css,
  html = "<p id=x>",
  { mode = "html", media = {}, fontSizes = {}, readsStyleAttributes = true } = {},
) {
  const root = new TestElement(parse(`<!doctype html>${html}`).childNodes[1], null);
  const elements = root.descendantsAndSelf();
  const limits = [];
  const loaded = [];
  const containerSizes = new Map();
  const engine = new StyleEngine({
    mode,
    baseUrl: BASE_URL,
    readsStyleAttribute: () => readsStyleAttributes,
    platform,
    fontSizes: { ...DEFAULT_FONT_SIZES, ...fontSizes },
    loadImage: (url) => loaded.push(url),
    containerSize: (element) => containerSizes.get(element.id) ?? null,
    limitReached: (limit) => limits.push(limit),
  }, { ...SCREEN, ...media });
  engine.setSheets(
    typeof css === "string" ? [sheetOf(css, "author", { quirks: mode === "quirks" })] : css,
  );
  finish(engine.prepare());

  const element = (id) => elements.find((found) => found.id === id) ?? assert.fail(`no #${id}`);
  function styleOf(target) {
    finish(engine.prepare());
    return engine.styleOf(target, target.parentElement && styleOf(target.parentElement));
  }
  const computed = (id = "x") => styleOf(element(id));
  function styleAll() {
    const styles = new Map();
    for (const target of elements) {
      styles.set(target, engine.styleOf(target, styles.get(target.parentElement) ?? null));
    }
    return styles;
  }
  return {
    engine,
    root,
    elements,
    limits,
    loaded,
    containerSizes,
    element,
    styleOf,
    styleAll,
    computed,
    box: (id = "x") => computed(id).box,
    pseudo: (name, id = "x") => engine.pseudoStyle(element(id), computed(id), name),
  };
}

/** The Dw style of an element with these declarations. */
export const boxWith = (declarations, options?) =>
  styled(`#x{${declarations}}`, undefined, options).box();

/** Each row is declarations, and the fields of the Dw style that they must give. */
export function assertBoxes(rows, options?) {
  for (const [declarations, expected] of rows) {
    const box = boxWith(declarations, options);
    const actual = Object.fromEntries(Object.keys(expected).map((key) => [key, box[key]]));
    assert.deepEqual(actual, expected, `${declarations} gave ${JSON.stringify(actual)}`);
  }
}

export const supports = (condition) =>
  styled(`@supports ${condition} { #x { order: 1 } }`).box().order === 1;

export function assertInvalid(...declarations) {
  for (const declaration of declarations) {
    assert.ok(!supports(`(${declaration})`), `${declaration} was accepted`);
  }
}

/** A page with a rule for each selector, whose `order` is its index. */
export const numberedRules = (selectors, html, mode) =>
  styled(selectors.map((text, index) => `${text} { order: ${index} }`).join(""), html, { mode });

/** Holds the rules that the engine finds equal to matching each selector by itself. */
export function assertFindsMatches(page, selectors, mode, elements) {
  const tests = selectors.map((text) => compileSelectors(text, mode));
  for (const element of elements) {
    const collected = page.styleOf(element).rules.rulesFor(null)
      .map(({ block }) => Number(/\d+/.exec(block.text))).sort((a, b) => a - b);
    assert.deepEqual(collected, [...tests.keys()].filter((at) => tests[at]?.(element)));
  }
}

export const lines = (count, line) =>
  Array.from({ length: count }, (_, index) => line(index)).join("");
