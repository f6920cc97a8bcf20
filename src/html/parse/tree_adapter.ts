import { html, type Token, type TreeAdapter, type TreeAdapterTypeMap } from "parse5";
import { State } from "../../css/mod.ts";
import { LIMITS } from "../../lout/limits.ts";
import { Element, HTML, NO_ATTRIBUTES, type Node, Text } from "../dom/node.ts";
import { declaresShadowRoot, ShadowRoot } from "../dom/shadow_root.ts";
import { closest } from "../dom/traversal.ts";
import type { Tree } from "../dom/tree.ts";

/** The document and a template's contents are Elements too; a comment is `null`. */
export type NodeTypes = TreeAdapterTypeMap<
  Node | null,
  Element,
  Node | null,
  Element,
  Element,
  Element,
  null,
  Text,
  Element,
  never
>;

const MODES = { "no-quirks": "none", "limited-quirks": "limited", quirks: "full" } as const;
const FORM_CONTROLS = new Set(["input", "button", "select", "textarea", "fieldset", "output"]);

/** Lets parse5 build a Tree. Comments, the doctype and source locations are not kept. */
export class Adapter implements TreeAdapter<NodeTypes> {
  private readonly document = new Element("#document", HTML, NO_ATTRIBUTES);
  private readonly templateContents = new Map<Element, Element>();
  private mode = html.DOCUMENT_MODE.NO_QUIRKS;
  private depth = 0;
  /** The shadow roots that the open templates stand for, outermost first. */
  private readonly openShadows: ShadowRoot[] = [];
  /** How many other templates are open. Inside one, nothing takes effect. */
  private inertTemplates = 0;
  /** Just made, outside any template, and to be announced once it is in its place. */
  private newElement: Element | null = null;
  private newTemplate: Element | null = null;
  /** parse5 detaches text only from the parent whose children it has just asked for. */
  private listedParent = this.document;

  constructor(private readonly tree: Tree) {}

  createDocument(): Element {
    return this.document;
  }

  createDocumentFragment(): Element {
    return new Element("#fragment", HTML, NO_ATTRIBUTES);
  }

  createElement(tagName: string, namespace: html.NS, attrs: Token.Attribute[]): Element {
    return this.tree.createElement(tagName, namespace, attrs);
  }

  onElementCreated(
    element: Element,
    context: { intendedParent: Element; formElement: Element | null },
  ): void {
    if (this.inertTemplates > 0) return;
    this.newElement = element;
    element.scope = this.openShadows.at(-1) ?? null;
    const form = context.formElement;
    if (!form || element.scope || !FORM_CONTROLS.has(element.localName)) return;
    if (closest(context.intendedParent, "form") !== form) {
      this.tree.parserForms.set(element, form);
    }
  }

  onItemPush(element: Element): void {
    this.depth++;
    if (this.inertTemplates === 0) element.state |= State.unfinished;
  }

  onItemPop(element: Element): void {
    this.depth--;
    const content = element.localName === "template" && this.templateContents.get(element);
    if (content instanceof ShadowRoot) {
      this.openShadows.pop();
      content.state &= ~State.unfinished;
      return;
    }
    if (content) this.inertTemplates--;
    if (element.state & State.unfinished) this.tree.finish(element);
  }

  createCommentNode(): null {
    return null;
  }

  createTextNode(value: string): Text {
    return new Text(value);
  }

  appendChild(parent: Element, node: Node | null): void {
    this.insertBefore(parent, node, null);
  }

  insertBefore(parent: Element, node: Node | null, next: Node | null): void {
    if (node instanceof Element) {
      if (node === this.newTemplate && this.openTemplate(node, parent)) return;
      this.tree.insert(parent === this.document ? null : parent, node, next, this.depth);
      if (node !== this.newElement) return;
      this.newElement = null;
      this.tree.announce(node);
    } else if (node) this.tree.insertText(parent, node.data, next);
  }

  insertText(parent: Element, text: string): void {
    this.tree.insertText(parent, text);
  }

  insertTextBefore(parent: Element, text: string, next: Node | null): void {
    this.tree.insertText(parent, text, next);
  }

  detachNode(node: Node | null): void {
    const parent = node instanceof Element ? node.parentElement : this.listedParent;
    if (node && parent) this.tree.remove(parent, node);
  }

  adoptAttributes(recipient: Element, attrs: Token.Attribute[]): void {
    this.tree.addAttributes(recipient, attrs);
  }

  setTemplateContent(template: Element, content: Element): void {
    this.templateContents.set(template, content);
    this.newTemplate = template;
  }

  /** True if it stands for a shadow root, and so stays out of the tree. */
  private openTemplate(template: Element, parent: Element): boolean {
    this.newTemplate = null;
    const isShadow = this.inertTemplates === 0 && declaresShadowRoot(template, parent);
    if (isShadow && this.depth < LIMITS.elementDepth.value) {
      const root = this.tree.attachShadow(parent, template);
      this.templateContents.set(template, root);
      this.openShadows.push(root);
      return true;
    }
    if (isShadow) this.tree.listener.depthLimitReached();
    this.inertTemplates++;
    return false;
  }

  getTemplateContent(template: Element): Element {
    return this.templateContents.get(template) ?? template;
  }

  setDocumentMode(_document: Element, mode: html.DOCUMENT_MODE): void {
    this.mode = mode;
    this.tree.quirksMode = MODES[mode];
  }

  getDocumentMode(): html.DOCUMENT_MODE {
    return this.mode;
  }

  getChildNodes(parent: Element): Node[] {
    this.listedParent = parent;
    const children: Node[] = [];
    for (let node = parent.firstChild; node; node = node.nextSibling) children.push(node);
    return children;
  }

  getFirstChild = (parent: Element): Node | null => parent.firstChild;
  getParentNode = (node: Node | null): Element | null =>
    node instanceof Element ? node.parentElement : null;
  getAttrList = (element: Element): Token.Attribute[] => element.attrs as Token.Attribute[];
  getTagName = (element: Element): string => element.localName;
  getNamespaceURI = (element: Element): html.NS => element.namespace as html.NS;
  getTextNodeContent = (text: Text): string => text.data;
  isElementNode = (node: Node | null): node is Element => node instanceof Element;
  isTextNode = (node: Node | null): node is Text => node instanceof Text;
  isCommentNode = (node: Node | null): node is null => node === null;
  isDocumentTypeNode = (_node: Node | null): _node is never => false;

  getCommentNodeContent = (): string => "";
  getDocumentTypeNodeName = (): string => "";
  getDocumentTypeNodePublicId = (): string => "";
  getDocumentTypeNodeSystemId = (): string => "";
  getNodeSourceCodeLocation = (): null => null;
  setDocumentType(): void {}
  setNodeSourceCodeLocation(): void {}
  updateNodeSourceCodeLocation(): void {}
}
