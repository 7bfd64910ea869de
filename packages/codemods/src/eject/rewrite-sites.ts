// Writes each site that has an ordinary form, inner sites first. The others keep their sugar.
import {
  type Analysis,
  closest,
  endsBeforeBracketLine,
  followsAngleBrackets,
  isDiscarded,
  mayReadAsParameters,
  needsOwnParentheses,
  parentOf,
  Precedence,
  type Range,
  requiredPrecedence,
  type Site,
  slotOf,
  visiblePaths,
  withoutParentheses,
} from "@autoviv/compiler";
import type { Node } from "@babel/types";
import { contains, standsAlone } from "../syntax/patterns.ts";
import { type Code, within } from "./code.ts";
import { hostOf, isFieldValue, isInList } from "./hoisting.ts";
import { writeMacro } from "./idioms/macro.ts";
import { writeOperator } from "./idioms/operator.ts";
import { type FileContext, NO_IDIOM, SiteWriter } from "./site-writer.ts";
import { type Hosting, StatementWriter } from "./statements.ts";

const WORD = /[\p{ID_Continue}$\\]/u;

interface Written {
  readonly writer: SiteWriter;
  /** Missing if the steps do all that the host did. */
  readonly code: Code | undefined;
}

/** The code that a site replaces: for `(x)#`, more than its node. */
function nodeOf(site: Site): Node {
  const isBare = site.use === "create" && typeof site.creation.creates === "string";
  return isBare ? site.creation.place.outer : site.node;
}

function findHost(
  { assumptions, layout }: FileContext,
  site: Site,
  outer: Site | undefined,
): Node | undefined {
  const node = nodeOf(site);
  const canFollow = (earlier: Node): boolean => assumptions.isSteady(earlier, site.node, [node]);
  const host = hostOf(node, canFollow);
  // A macro writes the creation of its own target.
  const leavesMacro = outer?.use === "macro" && !!host && host.start! <= outer.node.start!;
  return host && !leavesMacro && !layout.hasLineDirective(host.start!) ? host : undefined;
}

function attempt(context: FileContext, site: Site, host: Node | undefined): Written | undefined {
  const writer = new SiteWriter(context, site, host);
  const node = nodeOf(site);
  const isUsed = !isDiscarded(node) && (context.assumptions.exact || !standsAlone(node));
  try {
    const paths = site.use === "macro" ? visiblePaths(site) : undefined;
    if (site.use === "macro" && !paths) return undefined;
    const code =
      site.use === "macro" ? writeMacro(writer, site, paths!, isUsed) : writeOperator(writer, site, isUsed);
    const losesComment = !host && writer.droppedComments(context.layout.rangeOf(node)).length > 0;
    return losesComment ? undefined : { writer, code: writer.hasDeclaredHost ? undefined : code };
  } catch (error) {
    if (error === NO_IDIOM) return undefined;
    throw error;
  }
}

/** `code` as it must be written among the neighbours of `node`. */
function fitted(code: Code, node: Node, range: Range, { blanked }: Analysis, endsBlock: boolean): string {
  const isArrowBody = slotOf(node) === "body";
  const required = isArrowBody ? Precedence.assignment : requiredPrecedence(node);
  // An assignment whose value is used is customarily set off.
  const isSetOff = required === Precedence.assignment && !isDiscarded(node);
  let text = within(code, isSetOff ? Precedence.conditional : required);
  if (needsOwnParentheses(node)) text = `(${code.text})`;
  if (WORD.test(blanked[range.start - 1] ?? "") && WORD.test(text[0]!)) text = ` ${text}`;
  const next = blanked[range.end] ?? "";
  if ((WORD.test(next) && WORD.test(text.at(-1)!)) || (next === "=" && text.endsWith("!"))) text += " ";
  // A `!` or a cast of the user's follows.
  if (text.endsWith("!") && /^TS(NonNull|As)Expression$/.test(parentOf(node)!.type)) text = text.slice(0, -1);
  return !endsBlock && endsBeforeBracketLine(node, blanked) ? `${text};` : text;
}

/** `node` with the parentheses around it that a name or a call does not need. */
function withSpareParentheses({ file, layout }: FileContext, node: Node): Node {
  const parent = parentOf(node)!;
  const isSpare =
    parent.type === "ParenthesizedExpression" &&
    !file.hasOperatorAt(parent.end!) &&
    layout.rangeOf(parent).start === parent.start &&
    file.commentsIn(file.range(parent)).length === file.commentsIn(file.range(node)).length &&
    /^(ReturnStatement|VariableDeclarator|ArrowFunctionExpression|ExpressionStatement|MemberExpression)$/.test(
      parentOf(parent)!.type,
    );
  return isSpare && slotOf(parent) !== "property" ? parent : node;
}

/** Edits the draft, and returns the sites that it has rewritten. */
export function rewriteSites(analysis: Analysis, context: FileContext): Site[] {
  const { draft, layout, presence, tree } = context;
  const statements = new StatementWriter(context);
  const rewritten: Site[] = [];
  /** The hosts whose text may still change, innermost last. */
  const pending: Hosting[] = [];

  function finishOutside(node: Node | undefined): void {
    const isDone = (other: Node): boolean => !node || !contains(other, node);
    while (pending.length > 0 && isDone(pending.at(-1)!.host)) {
      const hosting = pending.pop()!;
      statements.finishCases((each) => contains(hosting.host, each));
      statements.finish(hosting);
    }
    statements.finishCases(isDone);
  }

  function rewrite(site: Site, outer: Site | undefined): void {
    finishOutside(site.node);
    if (tree.scopes.isDynamic(site.node) || followsAngleBrackets(site.node, analysis.blanked)) return;
    const host = findHost(context, site, outer);
    // A field gets a function for its steps only if it has no form without them.
    const inline = host && isFieldValue(host) ? attempt(context, site, undefined) : undefined;
    const written = inline ?? attempt(context, site, host);
    if (!written) return;
    const { writer, code } = written;
    const node =
      outer && (!host || contains(host, outer.node))
        ? nodeOf(site)
        : withSpareParentheses(context, nodeOf(site));
    const range = layout.rangeOf(node);
    const comments = writer.droppedComments(code ? range : layout.rangeOf(host!));
    const isHosted = writer.steps.length > 0 || comments.length > 0;
    if (code) {
      const endsBlock = isHosted && !isInList(host!) && host!.end === node.end;
      const text = fitted(code, node, range, analysis, endsBlock);
      if (/^\([\w$]+ = /.test(text) && writer.typed && mayReadAsParameters(node, analysis.blanked)) return;
      draft.replace(range, text);
    }
    rewritten.push(site);
    if (host && isInList(host))
      for (const place of writer.created)
        presence.note(withoutParentheses(place), host, site.use === "macro" && !code && !writer.isWholeHost);

    // A statement that now starts otherwise may need a `;` before it, or need one no longer.
    const statement = closest(
      node,
      (each) => each.start !== node.start || each.type === "ExpressionStatement",
    )!;
    const isGuardable =
      statement.start === node.start && isInList(statement) && outer?.node.start !== node.start;
    if (!isHosted && !isGuardable) return;
    const hosting = {
      host: isHosted ? host! : statement,
      steps: writer.steps,
      replacesHost: !code,
      comments,
    };
    // A site within this one may have gone ahead of the same host.
    const earlier = pending.at(-1)?.host === hosting.host ? pending.pop() : undefined;
    pending.push({
      ...hosting,
      steps: [...(earlier?.steps ?? []), ...hosting.steps],
      comments: [...new Set([...(earlier?.comments ?? []), ...comments])],
    });
  }

  const open: Site[] = [];
  const closeBefore = (offset: number): void => {
    while (open.length > 0 && open.at(-1)!.node.end! <= offset) rewrite(open.pop()!, open.at(-1));
  };
  for (const site of analysis.sites) {
    closeBefore(site.node.start!);
    open.push(site);
  }
  closeBefore(Infinity);
  finishOutside(undefined);
  return rewritten;
}
