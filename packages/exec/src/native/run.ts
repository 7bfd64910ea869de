// Runs a native linter or formatter, which cannot be taught `#`, on a mirror of the project that has stand-ins for it.
import { findPackage } from "../find-package.ts";
import { type Invocation, ToolError } from "../tool.ts";
import { findFlag, valuesOf, withFlags } from "./arguments.ts";
import { MirroredRun } from "./mirrored-run.ts";
import { Session } from "./session.ts";
import { readSource } from "./source.ts";
import { runOnInput } from "./stdin.ts";
import { surveyProject } from "./survey.ts";
import { NATIVE_TOOLS, type NativeTool } from "./table.ts";

async function checkSettings(
  session: Session,
  { refusedSetting, caveat }: NativeTool,
  args: readonly string[],
): Promise<void> {
  if (!refusedSetting || !findPackage(refusedSetting.package)) return;
  const { stdout } = await session.run(withFlags(args, [refusedSetting.printFlag]));
  const setting = refusedSetting.pattern.exec(stdout)?.[0];
  if (setting)
    throw new ToolError(`exec does not run ${session.name} with ${setting}: ${refusedSetting.reason}.`);
  if (caveat && (findFlag(args, [caveat.flag]) || caveat.setting.test(stdout)))
    process.stderr.write(`autoviv: ${caveat.text}\n`);
}

export function runNative(invocation: Invocation): Promise<number> {
  const { name, args } = invocation;
  const tool = NATIVE_TOOLS[name]!;
  return Session.open(invocation, async (session) => {
    const jobs = tool.jobsOf(args);
    if (!jobs) return session.runInPlace(args);
    const refused = findFlag(args, Object.keys(tool.refusedFlags));
    if (refused) throw new ToolError(`exec does not run ${name} ${refused}: ${tool.refusedFlags[refused]}.`);
    const [inputPath] = tool.stdinFlag ? valuesOf(args, tool.stdinFlag) : [];
    if (inputPath !== undefined) return runOnInput(session, args, jobs, inputPath);

    const survey = surveyProject(args);
    const sources = survey.files.flatMap((path) => readSource(path) ?? []);
    if (sources.length === 0) return session.runInPlace(args);
    await checkSettings(session, tool, args);
    session.mirror.fill(survey);
    return new MirroredRun(session, tool, jobs, survey, sources).run(args);
  });
}
