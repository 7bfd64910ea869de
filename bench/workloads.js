// The three loops that `#` is for, each written in several ways. `rows` holds [a, b, value] records.
const loop = (setup, body) => `${setup};
  for (let i = 0; i < rows.length; i++) { const row = rows[i], a = row[0], b = row[1], v = row[2]; ${body} }
  return m;`;

export const WORKLOADS = {
  "Nested insert": {
    sugar: loop("let m", "m#[a]#[b] = v;"),
    best: loop(
      "const m = new Map()",
      "let n = m.get(a); if (n === undefined) m.set(a, (n = new Map())); n.set(b, v);",
    ),
    "has/set/get": loop("const m = new Map()", "if (!m.has(a)) m.set(a, new Map()); m.get(a).set(b, v);"),
    "mnemonist DefaultMap": loop("const m = new DefaultMap(() => new Map())", "m.get(a).set(b, v);"),
    "lib0 setIfUndefined": loop("const m = new Map()", "setIfUndefined(m, a, () => new Map()).set(b, v);"),
    "lodash setWith": loop("const m = {}", "lodash.setWith(m, [a, b], v, Object);"),
    native: loop("const m = new Map()", "m.getOrInsertComputed(a, () => new Map()).set(b, v);"),
  },
  Group: {
    sugar: loop("let m", "m#[a]#.push(v);"),
    best: loop(
      "const m = new Map()",
      "let list = m.get(a); if (list === undefined) m.set(a, (list = [])); list.push(v);",
    ),
    "has/set/get": loop("const m = new Map()", "if (!m.has(a)) m.set(a, []); m.get(a).push(v);"),
    "mnemonist DefaultMap": loop("const m = new DefaultMap(() => [])", "m.get(a).push(v);"),
    "lib0 setIfUndefined": loop("const m = new Map()", "setIfUndefined(m, a, () => []).push(v);"),
    "lodash groupBy": "return lodash.groupBy(rows, (row) => row[0]);",
    native: loop("const m = new Map()", "m.getOrInsertComputed(a, () => []).push(v);"),
  },
  Count: {
    sugar: loop("let m", "m#[a]++;"),
    best: loop("const m = new Map()", "m.set(a, (m.get(a) ?? 0) + 1);"),
    "has/set/get": loop("const m = new Map()", "if (!m.has(a)) m.set(a, 0); m.set(a, m.get(a) + 1);"),
    "mnemonist DefaultMap": loop("const m = new DefaultMap(() => 0)", "m.set(a, m.get(a) + 1);"),
    "lib0 setIfUndefined": loop("const m = new Map()", "m.set(a, setIfUndefined(m, a, () => 0) + 1);"),
    "lodash countBy": "return lodash.countBy(rows, (row) => row[0]);",
    native: loop("const m = new Map()", "m.set(a, m.getOrInsertComputed(a, () => 0) + 1);"),
  },
};

/** 200,000 records over 1,000 outer and 50 inner string keys, in a fixed pseudo-random order. */
export function createRows() {
  let state = 1;
  const pick = (list) => list[(state = (state * 48271) % 2147483647) % list.length];
  const keys = (prefix, count) => Array.from({ length: count }, (_, index) => `${prefix}${index}`);
  const [outer, inner] = [keys("user", 1000), keys("city", 50)];
  return Array.from({ length: 200_000 }, (_, index) => [pick(outer), pick(inner), index]);
}
