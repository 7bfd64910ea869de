// A file that comes on standard input, as from an editor, and goes to standard output.
import { buffer } from "node:stream/consumers";
import { ToolError } from "../tool.ts";
import { formatTextOf, wouldChangeOperator } from "./format-text.ts";
import type { Session } from "./session.ts";
import { mayHaveScripts, sourceOf } from "./source.ts";
import type { Jobs } from "./table.ts";

export async function runOnInput(
  session: Session,
  args: readonly string[],
  jobs: Jobs,
  path: string,
): Promise<number> {
  if (!mayHaveScripts(path)) return session.runInPlace(args);
  const bytes = await buffer(process.stdin);
  const source = sourceOf(path, bytes);
  if (source && jobs.lint)
    throw new ToolError(`${session.name} cannot lint \`#\` on standard input. Give it the path of the file.`);
  if (source?.error) throw source.error;

  const given = source && formatTextOf(source);
  const { status, stdout, stderr } = await session.run(args, { input: given?.text ?? bytes });
  const result = given && status === 0 && stdout !== "" ? source.revise(given.restore(stdout))?.text : stdout;
  if (result === undefined) throw new ToolError(wouldChangeOperator(path));
  process.stderr.write(stderr);
  process.stdout.write(result);
  return status;
}
