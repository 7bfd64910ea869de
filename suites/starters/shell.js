// Runs commands as a user's shell would: on Node 24, with nothing of this checkout's on the path.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { delimiter } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { stripVTControlCharacters } from "node:util";

const PATIENCE = 300_000;
const own = (path) => fileURLToPath(new URL(path, import.meta.url));
const outside = process.env.PATH.split(delimiter).filter((folder) => !folder.endsWith("node_modules/.bin"));
const isInherited = ([name]) =>
  !/^(NODE_(ENV|PATH)|VITEST|TEST$|FORCE_COLOR|INIT_CWD|npm_(?!config_)|npm_config_(local_prefix|user_agent))/.test(
    name,
  );

const ENV = {
  ...Object.fromEntries(Object.entries(process.env).filter(isInherited)),
  PATH: [own("node_modules/node/bin"), own("node_modules/.bin"), ...outside].join(delimiter),
  CI: "1",
  NO_COLOR: "1",
  // No telemetry, and no check for updates.
  ASTRO_DISABLE_UPDATE_CHECK: "true",
  ASTRO_TELEMETRY_DISABLED: "1",
  DO_NOT_TRACK: "1",
  NEXT_TELEMETRY_DISABLED: "1",
  NO_UPDATE_NOTIFIER: "1",
  NUXT_TELEMETRY_DISABLED: "1",
  npm_config_audit: "false",
  npm_config_fund: "false",
  npm_config_update_notifier: "false",
  pnpm_config_update_notifier: "false",
  npm_config_prefer_offline: "true",
  npm_config_omit_lockfile_registry_resolved: "true",
};

function start(cwd, command, env) {
  // In a process group of its own, so that what it starts can be stopped with it.
  const child = spawn(command, { cwd, env: { ...ENV, ...env }, shell: true, detached: true });
  let text = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (text += chunk));
  return {
    child,
    closed: once(child, "close"),
    output: () => `$ ${command}\n${stripVTControlCharacters(text)}`,
  };
}

export async function run(cwd, command, env) {
  const { child, closed, output } = start(cwd, command, env);
  child.stdin.end();
  const [status] = await closed;
  return { status, output: output() };
}

/** Gives the output of a command that must succeed. */
export async function succeed(cwd, command, env) {
  const { status, output } = await run(cwd, command, env);
  if (status !== 0) throw new Error(`exit code ${status} from ${output}`);
  return output;
}

/** Keeps a server or a watcher running until `probe` gives something, and returns that. It gets the output so far. */
export async function keepUntil(cwd, command, probe, env) {
  const { child, closed, output } = start(cwd, command, env);
  const deadline = Date.now() + PATIENCE;
  try {
    for (; child.exitCode === null && Date.now() < deadline; await sleep(250)) {
      const result = await probe(output());
      if (result) return result;
    }
    throw new Error(`no result from ${output()}`);
  } finally {
    if (child.exitCode === null) process.kill(-child.pid, "SIGTERM");
    await closed;
  }
}
