// A generic helper lets TypeScript widen a map's key and value types to fit a call. `m#[k]#(…)` does not.
import type * as TS from "typescript";
import type { OpenFile } from "../typescript/programs.ts";
import type { Projects } from "../typescript/projects.ts";
import type { Helper } from "./helpers.ts";

function typeArgumentsOf({ checker, engine }: OpenFile, type: TS.Type): readonly TS.Type[] {
  const isContainer = /^(Array|(Weak)?(Map|Set))$/.test(type.getSymbol()?.name ?? "");
  return isContainer && type.flags & engine.flags.TypeFlags.Object
    ? checker.getTypeArguments(type as TS.TypeReference)
    : [];
}

/** Whether `helper(map, key, factory)` has a key, a result or an added item that does not fit the map's own types. */
function widens(file: OpenFile, call: TS.CallExpression): boolean {
  const { checker, engine } = file;
  const { SyntaxKind } = engine.flags;
  const fits = (node: TS.Node, type: TS.Type): boolean =>
    checker.isTypeAssignableTo(checker.getTypeAtLocation(node), type);
  const [key, value] = typeArgumentsOf(file, checker.getTypeAtLocation(call.arguments[0]!));
  if (!key || !value) return false;
  if (!fits(call.arguments[1]!, key)) return true;
  if (fits(call, value)) return false;
  if (call.arguments[2]!.kind !== SyntaxKind.Identifier) return true;
  // A generic factory made the result wide, and will take its types from the map.
  const [item, second] = typeArgumentsOf(file, value);
  const user = call.parent.kind === SyntaxKind.PropertyAccessExpression && call.parent.parent;
  const added = user && user.kind === SyntaxKind.CallExpression ? (user as TS.CallExpression).arguments : [];
  return !!item && !second && !added.every((each) => fits(each, item));
}

function widenedKeys(file: OpenFile, name: string): Set<string> {
  const keys = new Set<string>();
  const visit = (node: TS.Node): void => {
    const call = node.kind === file.engine.flags.SyntaxKind.CallExpression && (node as TS.CallExpression);
    if (call && call.arguments.length === 3 && call.expression.getText() === name && widens(file, call))
      keys.add(call.arguments[1]!.getText());
    node.forEachChild(visit);
  };
  visit(file.sourceFile);
  return keys;
}

/** `helpers`, each with what the project's TypeScript knows of its calls in one file. */
export async function withTypes(
  helpers: readonly Helper[],
  projects: Projects,
  path: string,
  source: string,
): Promise<readonly Helper[]> {
  const open = helpers.some(({ name }) => source.includes(name)) && (await projects.opener(path));
  const file = open && open();
  return file
    ? helpers.map((helper) => ({ ...helper, widenedKeys: widenedKeys(file, helper.name) }))
    : helpers;
}
