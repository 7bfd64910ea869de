import { readFileSync } from "node:fs";
import { parseRequest } from "./parse.js";
import { collect } from "./traffic.js";

const file = process.argv[2];
if (!file) {
  console.error("Usage: node dist/main.js LOG_FILE");
  process.exit(2);
}

const lines = readFileSync(file, "utf8").split("\n").filter(Boolean);
const requests = lines.flatMap((line) => parseRequest(line) ?? []);
if (requests.length < lines.length) console.error(`Lines skipped: ${lines.length - requests.length}`);

const pages = [...collect(requests)].sort(([, a], [, b]) => (b.requests ?? 0) - (a.requests ?? 0));
for (const [path, { requests, visitors, bytes, byStatus = [], byHour = [] }] of pages) {
  const statuses = [...byStatus].map(([status, count]) => `${status}×${count}`).join(" ");
  const [busiest] = [...byHour].sort(([, a], [, b]) => b - a);
  console.log(
    `${path}  requests ${requests}  visitors ${visitors?.size}  bytes ${bytes}  ${statuses}  peak ${busiest?.[0]}:00`,
  );
}
