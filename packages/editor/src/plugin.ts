import type TS from "typescript";
import { deferring, isDeferring } from "./defer.ts";
import { findRefusal, refusing } from "./refusal.ts";
import { callHierarchy } from "./service/call-hierarchy.ts";
import { codeActions } from "./service/code-actions.ts";
import { completions } from "./service/completions.ts";
import { decorations } from "./service/decorations.ts";
import { diagnostics } from "./service/diagnostics.ts";
import { hover } from "./service/hover.ts";
import { navigation } from "./service/navigation.ts";
import { syntax } from "./service/syntax.ts";
import { MappedFiles } from "./mapped-files.ts";

/** These run between keystrokes, and can do with patched check text. */
const QUICK_FEATURES = [completions, syntax];
const EXACT_FEATURES = [callHierarchy, codeActions, decorations, diagnostics, hover, navigation];

/** tsserver enables a project's plugins again, over the old ones, whenever its tsconfig.json changes. */
const INSTALLED = Symbol.for("autoviv.editor");

export function createPlugin(ts: typeof TS, info: TS.server.PluginCreateInfo): TS.LanguageService {
  const { project, languageService: service } = info;
  if (INSTALLED in project) return service;
  const refusal = findRefusal(ts, project);
  if (refusal) return refusing(info, refusal);

  const files = new MappedFiles(ts, project);
  const context = { ts, project, service, files };
  const quick = QUICK_FEATURES.flatMap((feature) => Object.entries(feature(context)));
  const exact = EXACT_FEATURES.flatMap((feature) => Object.entries(feature(context))).map(
    ([name, method]) => {
      const settled = (...request: unknown[]): unknown => {
        files.settle();
        return (method as typeof settled)(...request);
      };
      return [name, settled] as const;
    },
  );
  files.install();
  Object.assign(project, { [INSTALLED]: true });
  // A method that this version of TypeScript lacks stays missing.
  const present = [...quick, ...exact].filter(([name]) => name in service);
  const extended = { ...service, ...Object.fromEntries(present) };
  return isDeferring() ? deferring(extended) : extended;
}
