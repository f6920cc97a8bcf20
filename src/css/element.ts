// What the style engine needs to know about a document's elements.

export const HTML_NAMESPACE = "http://www.w3.org/1999/xhtml";

/** The states that pseudo-classes ask about, one bit each. */
export const State = {
  /** Any hyperlink, visited or not. */
  link: 1 << 0,
  visited: 1 << 1,
  hover: 1 << 2,
  active: 1 << 3,
  focus: 1 << 4,
  focusVisible: 1 << 5,
  focusWithin: 1 << 6,
  target: 1 << 7,
  checked: 1 << 8,
  indeterminate: 1 << 9,
  default: 1 << 10,
  enabled: 1 << 11,
  disabled: 1 << 12,
  required: 1 << 13,
  optional: 1 << 14,
  readWrite: 1 << 15,
  placeholderShown: 1 << 16,
  valid: 1 << 17,
  invalid: 1 << 18,
  inRange: 1 << 19,
  outOfRange: 1 << 20,
  /** An open `<details>`, `<dialog>` or `<select>`. */
  open: 1 << 21,
  popoverOpen: 1 << 22,
  modal: 1 << 23,
  /** The element's directionality is right to left. */
  rightToLeft: 1 << 24,
  /** The parser may still add children. */
  unfinished: 1 << 25,
  /** The user has finished changing the control, or has tried to submit it. */
  userValid: 1 << 26,
  userInvalid: 1 << 27,
} as const;

export const IN_TOP_LAYER = State.popoverOpen | State.modal;

export interface Attribute {
  /** The local name. */
  readonly name: string;
  readonly value: string;
  readonly namespace?: string;
}

/** A presentational hint: a property's name, and its value in CSS syntax. */
export type Hint = readonly [property: string, value: string];

export interface StyleElement {
  readonly localName: string;
  readonly namespace: string;
  /** "" for none. */
  readonly id: string;
  readonly classes: readonly string[];
  /** The engine reads the `style` attribute from here. */
  readonly attrs: readonly Attribute[];
  /** `State` bits. */
  readonly state: number;
  /** The content language, inherited from ancestors; "" if unknown. */
  readonly lang: string;
  readonly parentElement: StyleElement | null;
  readonly previousElement: StyleElement | null;
  readonly nextElement: StyleElement | null;
  readonly firstElement: StyleElement | null;
  /** The root of the shadow tree that it is in; null in the document's own tree. */
  readonly scope: StyleShadowRoot | null;
  readonly shadowRoot: StyleShadowRoot | null;
  /** Null but for a shadow root. */
  readonly host: StyleElement | null;
  readonly assignedSlot: StyleElement | null;
  /** In the flat tree, where a host holds its shadow tree and a slot what is assigned to it. */
  readonly flatParent: StyleElement | null;
  readonly firstFlatElement: StyleElement | null;
  readonly nextFlatElement: StyleElement | null;
  /** Whether it has neither child elements nor text. */
  isEmpty(): boolean;
  /** Later hints win. Invalid ones are ignored. */
  presentationalHints(): readonly Hint[] | null;
}

/**
 * The parent of a shadow tree's top elements, with no parent or siblings itself. To the tree's
 * selectors it is the host, which is featureless there (css-shadow-1 §3.2.1).
 */
export interface StyleShadowRoot extends StyleElement {
  readonly host: StyleElement;
}

export const isSlot = ({ localName, namespace, scope }: StyleElement): boolean =>
  localName === "slot" && namespace === HTML_NAMESPACE && scope !== null;

const RESERVED_NAMES =
  /^(?:annotation-xml|color-profile|font-face(?:-src|-uri|-format|-name)?|missing-glyph)$/;

/** HTML §4.13.3, for a name that the parser has let through. */
export const isCustomElementName = (name: string): boolean =>
  name.includes("-") && /^[a-z][^A-Z]*$/.test(name) && !RESERVED_NAMES.test(name);

/** The value of the attribute `name` in no namespace. */
export function attributeValue({ attrs }: StyleElement, name: string): string | null {
  for (let i = 0; i < attrs.length; i++) {
    if (attrs[i].name === name && !attrs[i].namespace) return attrs[i].value;
  }
  return null;
}

/** The element after `element` in document order, without leaving `root`. */
export function nextInTree(element: StyleElement, root: StyleElement | null): StyleElement | null {
  const child = element.firstElement;
  if (child) return child;
  for (let at: StyleElement | null = element; at && at !== root; at = at.parentElement) {
    const next = at.nextElement;
    if (next) return next;
  }
  return null;
}

/** The same in the flat tree. */
export function nextInFlatTree(element: StyleElement, root: StyleElement): StyleElement | null {
  const child = element.firstFlatElement;
  if (child) return child;
  for (let at: StyleElement | null = element; at && at !== root; at = at.flatParent) {
    const next = at.nextFlatElement;
    if (next) return next;
  }
  return null;
}
