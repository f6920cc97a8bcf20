// Selectors (selectors-4 §18), with nesting (css-nesting-1 §2) and scoping (css-cascade-6 §2.5).
import { type Limit, LIMITS } from "../../lout/limits.ts";
import { State } from "../element.ts";
import {
  type Component,
  type Components,
  containsComponent,
  splitAt,
} from "../syntax/component.ts";
import { Stream } from "../syntax/stream.ts";
import { asciiLower, interned, lookUp } from "../syntax/text.ts";
import { parseAttributeSelector } from "./attribute_selector.ts";
import { parseAnPlusB } from "./nth.ts";
import {
  isScopeRoot,
  never,
  parseDirectionTest,
  parseLanguageTest,
  STATE_CLASSES,
  TESTED_CLASSES,
  UNMATCHED_CLASSES,
} from "./pseudo_classes.ts";
import {
  isControlPart,
  isDrawn,
  LEGACY_PSEUDO_ELEMENTS,
  mayFollow,
  pseudoElementNamed,
} from "./pseudo_elements.ts";
import { type Namespaces, parseQualifiedName } from "./qualified_name.ts";
import {
  appended,
  type Argument,
  type Combinator,
  Compound,
  type Crossing,
  crossingOf,
  type Selector,
  Specificity,
  type Test,
} from "./selector.ts";

export interface SelectorContext {
  readonly namespaces: Namespaces;
  /** What `&` stands for: the enclosing rule's selectors, or the root of an `@scope`. */
  readonly parent: readonly Selector[] | "scope" | null;
  /** For `@supports`: what is only tolerated counts as invalid. */
  readonly isStrict?: boolean;
  readonly isInsideHas?: boolean;
  /** Collects the limits that made a selector invalid. */
  readonly limits?: Set<Limit>;
}

/** A rule's own selector, a pseudo-class's argument, or an argument of `:has()`. */
type Role = "rule" | "argument" | "relative";

const IDENTIFIER_HASH = /^#(?:--|-?[^\d-])/;

/** These would tell of a part's place in its tree, so they may not follow `::part()`. */
const STRUCTURAL_CLASSES = /^(?:(?:first|last|only|nth)-.*|empty|has|root|scope|host.*)$/;

const isOnlyPointerState = (compound: Components): boolean =>
  compound.length > 1 &&
  compound.every((part, index) =>
    part.isDelim(":") || part.isDelim("*") ||
    (compound[index - 1]?.isDelim(":") && (part.isKeyword("hover") || part.isKeyword("active")))
  );

/** In quirks mode, `:hover` and `:active` on their own match only links (Quirks §4.1). */
const isLinkIfQuirky: Test = (element, matcher) =>
  !matcher.isQuirky || (element.state & State.link) !== 0;

const PART_STATES = /^(?:hover|active|disabled)$/;

class SelectorParser implements Selector {
  first = new Compound();
  subject = this.first;
  specificity = 0;
  pseudo: Selector["pseudo"] = null;
  size = 1;
  usesVisited = false;
  /** What the compound in hand says so far of a shadow host, which has no other features. */
  #hostMatch: "unsaid" | "may" | "cannot" = "unsaid";

  constructor(readonly input: Stream, readonly context: SelectorContext, readonly role: Role) {}

  parse(): Selector | null {
    const leading = this.#eatCombinator();
    if (this.role === "relative") this.first.combinator = leading ?? " ";
    else if (this.role === "rule" && this.context.parent && (leading || !this.#mentionsParent())) {
      this.#addParent();
      this.subject.mayMatchHost = this.#hostMatch === "may";
      this.#extend(leading ?? " ");
    } else if (leading) return null;

    for (let length = 0; length < LIMITS.selectorLength.value; length++) {
      if (!this.#parseCompound()) return null;
      if (this.size > LIMITS.selectorSize.value) return this.#refuse(LIMITS.selectorSize);
      if (this.input.atEnd) {
        const { first, subject, specificity, pseudo, size, usesVisited } = this;
        return { first, subject, specificity, pseudo, size, usesVisited };
      }
      if (this.pseudo || crossingOf(this.subject)) return null;
      this.#extend(this.#eatCombinator() ?? " ");
    }
    return this.#refuse(LIMITS.selectorLength);
  }

  #refuse(limit: Limit): null {
    this.context.limits?.add(limit);
    return null;
  }

  #mentionsParent(): boolean {
    const inScope = this.context.parent === "scope";
    return containsComponent(
      this.input.components,
      (item) => item.isDelim("&") || (inScope && item.isKeyword("scope")),
    );
  }

  #peekCombinator(): Combinator | null {
    const { type, text } = this.input.peek();
    return type === "delim" && (text === ">" || text === "+" || text === "~") ? text : null;
  }

  #eatCombinator(): Combinator | null {
    const combinator = this.#peekCombinator();
    if (combinator) this.input.next();
    return combinator;
  }

  #extend(combinator: Combinator): void {
    const next = new Compound();
    next.combinator = combinator;
    next.left = this.subject;
    this.subject.right = next;
    this.subject = next;
    this.#hostMatch = "unsaid";
    this.size++;
  }

  #parseCompound(): boolean {
    const { input, subject, context: { namespaces } } = this;
    const start = input.position;
    const type = parseQualifiedName(input, namespaces);
    if (type?.namespace !== undefined) subject.namespace = type.namespace;
    else if (type || this.role === "rule") subject.namespace = namespaces.get("") ?? null;
    if (type) this.#hostMatch = "cannot";
    if (type?.name) {
      subject.tag = interned(type.name);
      subject.lowerTag = asciiLower(subject.tag);
      this.specificity += Specificity.type;
    }
    while (!input.atEnd && !this.#peekCombinator()) {
      if (input.position > start && input.peek().spaceBefore) break;
      if (!this.#parseSimple()) return false;
      this.subject.mayMatchHost = this.#hostMatch === "may";
    }
    // The default namespace does not apply to a featureless element.
    if (
      subject.mayMatchHost &&
      !subject.arguments?.some(({ kind }) => kind === "is" || kind === "not")
    ) subject.namespace = null;
    if (this.role === "rule" && isOnlyPointerState(input.components.slice(start, input.position))) {
      subject.addTest(isLinkIfQuirky);
    }
    return input.position > start;
  }

  #parseSimple(): boolean {
    const { input, subject } = this;
    if (input.eatDelim(":")) return !input.peek().spaceBefore && this.#parsePseudo();
    if (this.pseudo || crossingOf(subject)) return false;
    if (input.eatDelim("&")) return this.#addParent();
    this.#hostMatch = "cannot";
    const first = input.peek();
    if (first.type === "hash") {
      return IDENTIFIER_HASH.test(first.spelling) && this.#addId(input.next().text);
    }
    this.specificity += Specificity.class;
    if (first.type === "[") {
      return input.inside((contents) =>
        parseAttributeSelector(contents, subject, this.context.namespaces)
      ) !== null;
    }
    if (!input.eatDelim(".") || input.peek().type !== "ident" || input.peek().spaceBefore) {
      return false;
    }
    subject.classes = appended(subject.classes, input.next().text);
    return true;
  }

  #addId(id: string): true {
    this.specificity += Specificity.id;
    if (this.subject.id === null) this.subject.id = id;
    else this.subject.addTest((element, matcher) => matcher.sameName(element.id, id));
    return true;
  }

  #addParent(): true {
    const { parent } = this.context;
    if (parent !== null && parent !== "scope") {
      return this.#addAnyOf(
        parent.filter(({ pseudo, subject }) => !pseudo && !crossingOf(subject)),
        true,
      );
    }
    this.#noteHostMatch(parent === "scope");
    this.subject.addTest(isScopeRoot);
    return true;
  }

  #noteHostMatch(mayMatch: boolean): void {
    if (this.#hostMatch !== "cannot") this.#hostMatch = mayMatch ? "may" : "cannot";
  }

  #addAnyOf(selectors: readonly Selector[], isSpecific: boolean): true {
    const test: Test = (element, matcher) => matcher.matchesAny(selectors, element);
    return this.#addArgument({ kind: "is", selectors }, test, isSpecific);
  }

  #addArgument(argument: Argument, test: Test, isSpecific = true): true {
    this.subject.arguments = appended(this.subject.arguments, argument);
    this.subject.addTest(test);
    const { kind, selectors } = argument;
    if (kind !== "has") {
      this.#noteHostMatch(
        kind === "host" || kind === "host-context" ||
          (kind !== "nth" && selectors.some(({ subject }) => subject.mayMatchHost)),
      );
    }
    let highest = 0;
    for (const selector of argument.selectors) {
      highest = Math.max(highest, selector.specificity);
      this.size += selector.size;
      this.usesVisited ||= selector.usesVisited;
    }
    if (isSpecific) this.specificity += highest;
    return true;
  }

  #parsePseudo(): boolean {
    const hasTwoColons = this.input.eatDelim(":");
    const token = this.input.next();
    if (token.spaceBefore || (this.pseudo && !mayFollow(this.pseudo, token.name))) return false;
    if (hasTwoColons || LEGACY_PSEUDO_ELEMENTS.has(token.name)) {
      return this.#addPseudoElement(token);
    }
    const crossing = crossingOf(this.subject);
    if (crossing === "slotted" || (crossing && STRUCTURAL_CLASSES.test(token.name))) return false;
    // Pseudo-elements have no states of their own here. A control's part takes the control's.
    if (this.pseudo && !(isControlPart(this.pseudo) && PART_STATES.test(token.name))) {
      this.pseudo = "other";
    }
    if (token.type === "function") return this.#addFunctionalClass(token);
    return token.type === "ident" && this.#addPseudoClass(token.name);
  }

  #addCrossing(crossing: Crossing, contents: Components): boolean {
    if (this.role !== "rule" || this.pseudo || crossingOf(this.subject)) return false;
    this.#extend(crossing);
    this.specificity += Specificity.type;
    if (crossing === "slotted") {
      const selectors = this.#parseOneCompound(contents);
      return selectors !== null && this.#addAnyOf(selectors, true);
    }
    const names = contents.map(({ text }) => text);
    this.subject.addTest((_, { partNames }) => names.every((name) => partNames.has(name)));
    return names.length > 0 && contents.every(({ type }) => type === "ident");
  }

  #parseOneCompound(contents: Components): Selector[] | null {
    const selectors = parseList(contents, this.context, "argument");
    return selectors?.length === 1 && !selectors[0].subject.left ? selectors : null;
  }

  #addPseudoElement(token: Component): boolean {
    const { type, name, children } = token;
    if (type === "function" && (name === "slotted" || name === "part")) {
      return this.#addCrossing(name, children);
    }
    const pseudo = pseudoElementNamed(token);
    if (this.pseudo === "before" || this.pseudo === "after") this.pseudo = `${this.pseudo}::marker`;
    else this.pseudo = this.pseudo ? "other" : pseudo;
    this.specificity += Specificity.type;
    return pseudo !== null && this.role === "rule" &&
      (!this.context.isStrict || isDrawn(pseudo));
  }

  #addPseudoClass(name: string): boolean {
    const { subject } = this;
    this.#noteHostMatch(name === "host" || name === "scope");
    const state = lookUp(STATE_CLASSES, name);
    if (state !== undefined) {
      subject.requiredStates |= state;
      subject.readStates |= state;
      this.specificity += Specificity.class;
      return true;
    }
    if (name === "read-only") subject.readStates |= State.readWrite;
    if (name === "link" || name === "visited") {
      subject.requiredStates |= State.link;
      subject.readStates |= State.link | State.visited;
      this.usesVisited = true;
    }
    return this.#addClassTest(
      lookUp(TESTED_CLASSES, name) ?? (UNMATCHED_CLASSES.has(name) ? never : null),
    );
  }

  #addClassTest(test: Test | null): boolean {
    this.specificity += Specificity.class;
    if (test) this.subject.addTest(test);
    return test !== null;
  }

  #addFunctionalClass({ name, children }: Component): boolean {
    const contents = new Stream(children);
    switch (name) {
      case "is":
      case "where":
      case "-webkit-any": {
        const selectors = parseList(children, this.context, "argument", !this.context.isStrict);
        return selectors !== null && this.#addAnyOf(selectors, name !== "where");
      }
      case "not": {
        const selectors = parseList(children, this.context, "argument");
        return selectors !== null &&
          this.#addArgument(
            { kind: "not", selectors },
            (element, matcher) => !matcher.matchesAny(selectors, element),
          );
      }
      case "has": {
        const selectors = !this.context.isInsideHas &&
          parseList(children, { ...this.context, isInsideHas: true }, "relative");
        return !!selectors &&
          this.#addArgument(
            { kind: "has", selectors },
            (element, matcher) => matcher.hasRelative(selectors, element),
          );
      }
      case "host":
      case "host-context": {
        const selectors = this.#parseOneCompound(children);
        this.specificity += Specificity.class;
        return !!selectors &&
          this.#addArgument(
            { kind: name, selectors },
            name === "host"
              ? ({ host }, matcher) => host !== null && matcher.matchesAny(selectors, host)
              : ({ host }, matcher) => matcher.matchesAround(selectors, host),
          );
      }
    }
    this.#hostMatch = "cannot";
    switch (name) {
      case "nth-child":
      case "nth-last-child":
      case "nth-of-type":
      case "nth-last-of-type":
        return this.#addNth(contents, name.includes("last"), name.endsWith("type"));
      case "lang":
        return this.#addClassTest(contents.whole(parseLanguageTest));
      case "dir":
        this.subject.readStates |= State.rightToLeft;
        return this.#addClassTest(contents.whole(parseDirectionTest));
      default:
        return /^(?:state|active-view-transition-type)$/.test(name) &&
          children.length > 0 && this.#addClassTest(never);
    }
  }

  #addNth(contents: Stream, fromEnd: boolean, ofType: boolean): boolean {
    const fits = parseAnPlusB(contents);
    if (!fits) return false;
    if (contents.atEnd) {
      return this.#addClassTest((element, matcher) =>
        fits(
          ofType
            ? matcher.indexOfType(element, fromEnd)
            : matcher.indexAmong(null, element, fromEnd),
        )
      );
    }
    contents.eatKeyword("of");
    const selectors = !ofType && parseList(contents.takeRest(), this.context, "argument");
    this.specificity += Specificity.class;
    return !!selectors &&
      this.#addArgument(
        { kind: "nth", selectors },
        (element, matcher) =>
          matcher.matchesAny(selectors, element) &&
          fits(matcher.indexAmong(selectors, element, fromEnd)),
      );
  }
}

function parseList(
  components: Components,
  context: SelectorContext,
  role: Role,
  isForgiving = false,
): Selector[] | null {
  let selectors: Selector[] | null = null;
  for (const part of splitAt(components, ",")) {
    const selector = new SelectorParser(new Stream(part), context, role).parse();
    if (selector) selectors = appended(selectors, selector);
    else if (!isForgiving) return null;
  }
  return selectors ?? [];
}

/** Null if any selector in the list is invalid. */
export function parseSelectors(
  components: Components,
  context: SelectorContext,
): Selector[] | null {
  return parseList(components, context, "rule");
}
