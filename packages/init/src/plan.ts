import { existsSync } from "node:fs";
import { join } from "node:path";
import { findPackage, isWorkspaceRoot } from "./folders.ts";
import { detectPackageManager } from "./package-manager.ts";
import { Project, ProjectError, type ReadText } from "./project.ts";
import { keepFormatted } from "./reformat.ts";
import { setUpScripts } from "./tools/scripts.ts";
import { setUpTool } from "./tools/set-up-tool.ts";
import { TOOLS } from "./tools/table.ts";
import { setUpTsconfigs } from "./tools/tsconfig-plugins.ts";
import { setUpTypeScriptVersion } from "./tools/typescript-version.ts";

export interface Change {
  readonly path: string;
  readonly isNew: boolean;
  /** The whole new text, without a byte-order mark. */
  readonly text: string;
  readonly summaries: readonly string[];
}

export interface Plan {
  readonly changes: readonly Change[];
  /** What the user has to do. An entry may end in lines of code. */
  readonly todo: readonly string[];
  /** Each tool that cannot read `#`, with the reason. */
  readonly unsupported: readonly string[];
  readonly hints: readonly string[];
}

function setUp(project: Project): Project {
  setUpTypeScriptVersion(project);
  setUpScripts(project);
  setUpTsconfigs(project);
  for (const tool of TOOLS) setUpTool(project, tool);
  return project;
}

/** The root's scripts often run a linter over every package. */
function checkWorkspace(project: Project, readText: ReadText): void {
  const { workspace, manager } = project;
  if (isWorkspaceRoot(project.root)) {
    project.hints.add(
      `This is the root of a workspace. Also run \`${manager("execute-local", "autoviv", "init")}\` in each package that will use #.`,
    );
  }
  if (!workspace || !existsSync(join(workspace, "package.json"))) return;
  let root;
  try {
    root = setUp(new Project(workspace, manager, readText));
  } catch (error) {
    if (error instanceof ProjectError) return;
    throw error;
  }
  const names = [...root.drafts.keys()].filter(
    (name) => !/^[jt]sconfig/.test(name) && !project.drafts.has(project.nameOf(workspace, name)),
  );
  if (names.length === 0) return;
  project.todo.add(
    `The workspace's root has tools to set up too, in ${names.join(", ")}. In ${project.nameOf(workspace)}, ${root.has("autoviv") ? "" : "install autoviv and "}run: ${manager("execute-local", "autoviv", "init")}`,
  );
}

/** Works out how to set up the package that `folder` is in. Writes nothing. Throws `ProjectError`. */
export async function planInit(folder: string, readText: ReadText): Promise<Plan> {
  const root = findPackage(folder);
  if (!root)
    throw new ProjectError(`there is no package.json in ${folder} or above it. Run init in a project.`);
  const project = new Project(root, await detectPackageManager(root), readText);
  if (!project.has("autoviv")) {
    project.todo.add(`Add autoviv to this package: ${project.manager("add", "-D", "path/to/autoviv.tgz")}`);
  }
  checkWorkspace(setUp(project), readText);

  const changes: Change[] = [];
  for (const [name, draft] of project.drafts) {
    const text = await keepFormatted(project, name, draft);
    changes.push({
      path: project.path(name),
      isNew: draft.before === undefined,
      text,
      summaries: draft.summaries,
    });
  }
  const { todo, unsupported, hints } = project;
  return {
    changes,
    todo: [...todo],
    unsupported: [...unsupported],
    hints: changes.length > 0 ? [...hints] : [],
  };
}
