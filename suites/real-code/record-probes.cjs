// Preloaded into every process of a workload.
const { appendFileSync } = process.getBuiltinModule("node:fs");

const seen = new Set();

globalThis.probe = (site, value) => {
  if (!seen.has(site)) appendFileSync(process.env.PROBE_LOG, `${site}\n`);
  seen.add(site);
  return value;
};
