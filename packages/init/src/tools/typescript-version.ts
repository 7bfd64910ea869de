import { installedVersion } from "../folders.ts";
import { DEPENDENCY_KEYS, isBelow, type Project } from "../project.ts";

/** A release that has the API which `autoviv check` drives. */
const WITH_API = "7.1.2";
const NO_API = "TypeScript 7.0 has no API for `autoviv check` to use";

export const isTooOld = (project: Project): boolean => isBelow(project.versionOf("typescript"), "5.4");

/** `~7.0.2` becomes `~7.1.2`. So does `^7.0.2`, whose lockfile would else keep it on 7.0. */
function movedRange(range: string, installed: string): string | undefined {
  const [, operator] = /^([~^=]?)7\.0(\.[\w.*-]+)?$/.exec(range) ?? [];
  if (operator === undefined || (operator === "^" && /^7\.[1-9]/.test(installed))) return undefined;
  return (/^7\.0(\.[x*])?$/.test(range) ? "~" : operator) + WITH_API;
}

export function setUpTypeScriptVersion(project: Project): void {
  const installed = installedVersion("typescript", project.root) ?? "";
  const range = project.dependencies.typescript ?? "";
  const moved = movedRange(range, installed);
  if (moved) {
    const edit = {
      summary: `moved typescript from ${range} to ${moved}, since ${NO_API}`,
      byHand: `Move typescript to ${moved}.`,
    };
    const keys = DEPENDENCY_KEYS.filter((key) => Object(project.manifest[key]).typescript === range);
    project.editConfig("package.json", edit, (file) =>
      file.apply(
        keys.flatMap((key) => file.valuesAt(key, "typescript")).map((node) => file.replacing(node, moved)),
      ),
    );
  }

  if (isTooOld(project)) {
    project.unsupported.add("TypeScript before 5.4: update it, and run init again.");
  } else if (moved || (installed.startsWith("7.0.") && /^[~^=]?7\.[1-9]/.test(range))) {
    project.todo.add(`Install TypeScript 7.1: ${project.manager("install")}`);
  } else if (installed.startsWith("7.0.")) {
    const where = range.startsWith("catalog:")
      ? " in the workspace's catalog."
      : `: ${project.manager("add", "-D", `typescript@~${WITH_API}`)}`;
    project.todo.add(`${NO_API}. Move it to 7.1${where}`);
  }
}
