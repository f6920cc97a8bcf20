// The actions of the rules that work on a response.
import { expandHome, TextFile } from "../../config/mod.ts";
import { type Content, withType } from "../content.ts";
import type { Presentation, Step } from "../presentation.ts";
import { filterContent } from "../programs/filter.ts";
import { handOver, invocationFor } from "../programs/hand_over.ts";
import type { Rules } from "./rules.ts";
import { type Action, type Rule, ruleMatches } from "./syntax.ts";

/** A condition on content holds for the type that came, and for what earlier rules made of it. */
export async function applyRules(
  rules: Rules,
  original: Content,
  presentation: Presentation,
): Promise<Step> {
  let content = original;
  for (const rule of rules.all) {
    if (![original, content].some(({ url, mimeType }) => ruleMatches(rule, url, mimeType))) {
      continue;
    }
    for (const action of rule.actions) {
      const step = await applyAction(action, content, { rule, rules, presentation });
      if ("kind" in step) return step;
      content = step;
    }
  }
  return content;
}

interface Context {
  readonly rule: Rule;
  readonly rules: Rules;
  readonly presentation: Presentation;
}

async function applyAction(action: Action, content: Content, context: Context): Promise<Step> {
  const { request, services } = context.presentation;
  switch (action.kind) {
    case "block":
      throw context.rules.blocked(context.rule);
    case "filter":
      return await mayRun(action.value, context)
        ? filterContent(content, action.value, services)
        : content;
    case "command": {
      if (request.purpose !== "navigation" || !await context.presentation.mayRun(action.value)) {
        return content;
      }
      return handOver(await invocationFor(action.value, content, services), request, services, {
        content,
      });
    }
    case "style":
      return withSheet(content, action.value, context);
    case "type":
      return withType(content, action.value);
    case "response-header":
      // Without a condition on content, the loader has set it already.
      return context.rule.needsContent ? withHeader(content, action.name, action.value) : content;
    default:
      return content;
  }
}

/** A site's own filter also covers the site's frames and refreshes. */
function mayRun(command: string, { rule, presentation }: Context): boolean | Promise<boolean> {
  const { initiator } = presentation.request;
  const namesSite = rule.conditions.some(({ subject }) => subject === "host" || subject === "url");
  const isOwnPage = namesSite && !rule.needsContent && initiator !== null &&
    ruleMatches(rule, initiator);
  return isOwnPage || presentation.mayRun(command);
}

function withHeader(content: Content, name: string, value: string): Content {
  if (name === "content-type") return withType(content, value);
  const headers = new Map(content.headers).set(name, value);
  if (value === "") headers.delete(name);
  return { ...content, headers };
}

function withSheet(
  content: Content,
  name: string,
  { rule, rules, presentation }: Context,
): Content {
  const { profile } = presentation.services.setup.config;
  const path = /^[~/]/.test(name) ? expandHome(name) : profile.find(name) ?? profile.path(name);
  const file = TextFile.read(path, profile.warnings);
  if (file === null) {
    rules.warn(rule, `the style sheet ${path} was not found`);
    return content;
  }
  const url = new URL(`file://${path.split("/").map(encodeURIComponent).join("/")}`);
  return { ...content, userSheets: [...content.userSheets, { text: file.text, url }] };
}
