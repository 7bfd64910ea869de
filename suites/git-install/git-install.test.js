// Real installs, which take too long for `npm test`. npm builds a git dependency from scratch.
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { inject, test } from "vitest";
import { expectInstallRunsPrograms, repository, run, scratch } from "../../test/support/install.js";

/** Commits the working tree, as it is now, to a new repository. */
async function gitUrlOfWorkingTree() {
  const folder = join(scratch, "autoviv.git");
  mkdirSync(folder);
  await run(folder, "git", "init", "--bare");
  const identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"];
  const git = (...args) =>
    run(repository, "git", ...identity, "--git-dir", folder, "--work-tree", ".", ...args);
  await git("add", "--all");
  await git("commit", "--quiet", "--no-verify", "--no-gpg-sign", "--message", "Working tree");
  return `git+${pathToFileURL(folder)}`;
}

test("installed from the tarball, autoviv runs a program", () =>
  expectInstallRunsPrograms(inject("tarball")));

test("installed from a git URL, autoviv runs a program", async () => {
  await expectInstallRunsPrograms(await gitUrlOfWorkingTree());
});
