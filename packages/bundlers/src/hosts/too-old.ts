/** The error for a host that lacks what its plugin relies on. */
export const tooOld = (entry: string, needed: string, found?: string): Error =>
  new Error(
    `autoviv/${entry} needs ${needed} or later${found ? `, and this is ${found}` : ""}. Upgrade it, or compile with autoviv/babel.`,
  );
