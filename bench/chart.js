// A bar for each row of the operator benchmark, grouped by workload.
import { formatRatio } from "./rows.js";

const [WIDTH, LABELS, ROW, LONGEST] = [720, 250, 22, 3];
const xOf = (ratio) => LABELS + (Math.min(ratio, LONGEST) / LONGEST) * (WIDTH - LABELS - 70);
const escape = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");

export function drawChart(rows) {
  const shapes = [];
  let y = 34;
  let current;
  for (const { what, ratio } of rows) {
    const [workload, name] = what.split(": ").map(escape);
    if (workload !== current)
      shapes.push(`<text x="16" y="${(y += ROW + 10)}" font-weight="bold">${(current = workload)}</text>`);
    y += ROW;
    const fill = name.startsWith("compiled #") ? "#2563eb" : "#aab3c0";
    shapes.push(
      `<text x="${LABELS - 10}" y="${y}" text-anchor="end">${name}</text>`,
      `<rect x="${LABELS}" y="${y - 13}" width="${(xOf(ratio) - LABELS).toFixed(1)}" height="16" rx="2" fill="${fill}"/>`,
      `<text x="${(xOf(ratio) + 6).toFixed(1)}" y="${y}">${ratio > LONGEST ? "› " : ""}${formatRatio(ratio)}</text>`,
    );
  }
  const baseline = xOf(1).toFixed(1);
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${y + 20}" font-family="sans-serif" font-size="13" fill="#1f2937">
<rect width="100%" height="100%" fill="#fff"/>
<text x="16" y="26" font-size="15" font-weight="bold">Time against the best hand-written loop (shorter is better)</text>
${shapes.join("\n")}
<path d="M${baseline} 70V${y + 8}" stroke="#1f2937" stroke-dasharray="2 3"/>
<text x="${baseline}" y="62" text-anchor="middle">hand-written</text>
</svg>
`;
}
