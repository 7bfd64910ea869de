// The operator as docs/language.md words it, with no thought for speed. A place is `{ get, set }`.
const isMissing = (value) => value === null || value === undefined;

const ARITHMETIC = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "|": (a, b) => a | b,
  "%": (a, b) => a % b,
};
const NEEDS_VALUE = { "??": isMissing, "||": (value) => !value, "&&": (value) => Boolean(value) };

export const model = {
  variable: (get, set) => ({ get, set }),
  property: (object, key) => ({ get: () => object[key], set: (value) => (object[key] = value) }),
  entry: (map, key) => ({
    get: () => map.get(key),
    set: (value) => map.set(key, value),
    delete: () => map.delete(key),
  }),

  create(place, initial) {
    const held = place.get();
    if (!isMissing(held)) return held;
    const created = initial();
    place.set(created);
    return place.get() ?? created;
  },

  assign(place, right) {
    const value = right();
    place.set(value);
    return value;
  },

  logical(place, operator, right) {
    const old = place.get();
    return NEEDS_VALUE[operator](old) ? model.assign(place, right) : old;
  },

  arithmetic(place, operator, right) {
    const old = place.get();
    const value = right();
    if (isMissing(old) && operator === "+") return model.assign(place, () => value);
    return model.assign(place, () =>
      ARITHMETIC[operator](old ?? (typeof value === "bigint" ? 0n : 0), value),
    );
  },

  update(place, operator, prefix) {
    let value = place.get() ?? 0;
    const old = operator === "++" ? value++ : value--;
    place.set(value);
    return prefix ? value : old;
  },

  /** Something with a `value` to assign to in a pattern. */
  target: (place) => Object.defineProperty({}, "value", { set: place.set }),
};
