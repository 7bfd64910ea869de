// The start and the end of every generated program. Each effect leaves a mark in `trace`.
export const PRELUDE = `const trace = [];
function see(label, value) { trace.push(label); return value; }
function fail() { throw new RangeError("on purpose"); }
function kept(value, mode) {
  if (mode === "forgets") return undefined;
  return mode === "copies" && Array.isArray(value) ? value.slice() : value;
}
function spyMap(mode) {
  const map = new Map();
  return Object.defineProperties(map, {
    get: { value: (key) => see("get " + key, Map.prototype.get.call(map, key)) },
    set: { value: (key, value) => { see("set " + key, Map.prototype.set.call(map, key, kept(value, mode))); } },
  });
}
function spyObject(mode) {
  return new Proxy({}, {
    get: (target, key) => see("read " + String(key), target[key]),
    set: (target, key, value) => see("write " + String(key), Reflect.set(target, key, kept(value, mode))),
  });
}
const fixed = spyMap("copies"), holder = spyObject("copies");
let map, object, list, set, count, amount = 2, step = 3n;
let mapKey = "map0", objectKey = "object0", listKey = "list0", setKey = "set0", countKey = "count0";
`;

export const EPILOGUE = `log(trace.join());
log(fixed, holder, map, object, list, set, count, amount, step, mapKey, objectKey, listKey, setKey, countKey);
`;
