// Random expressions with effects in every operand, key and value.
// Each is a pair: `sugar` uses the operator and the macros, and `model` says the same through model.js.
import fc from "fast-check";

const same = (text) => ({ sugar: text, model: text });
const pair = (sugar, model) => ({ sugar, model });
/** Applies one text template to both sides. */
const both = (template) => (parts) =>
  pair(template(...parts.map((part) => part.sugar)), template(...parts.map((part) => part.model)));
const plain = (...texts) => fc.constantFrom(...texts.map(same));
const weighted = (...options) => fc.oneof(...options.map(([weight, arbitrary]) => ({ weight, arbitrary })));

const EMPTY = { map: "new Map()", object: "({})", list: "[]", set: "new Set()" };
const INITIAL = {
  map: ["new Map()", 'spyMap("copies")', 'spyMap("forgets")'],
  object: ["{}", 'spyObject("copies")', 'spyObject("forgets")'],
  list: ["[0]"],
  set: ["new Set([0])"],
  count: ["7", '"5"', "4n", "null"],
};

const EFFECTS = plain(
  'see("effect")',
  "map = undefined",
  "map = spyMap()",
  "object = spyObject()",
  "count = 10",
  "amount += 1",
  'mapKey = "map1"',
  'listKey = "list1"',
  'countKey = "count1"',
  '(() => { countKey = "count2"; objectKey = "object2"; })()',
  "(() => { map = null; })()",
);

function grammar(inner) {
  const effect = inner ? weighted([6, EFFECTS], [4, inner.expression], [1, plain("fail()")]) : EFFECTS;
  const withEffects = (value) =>
    weighted(
      [3, value],
      [1, fc.tuple(value).map(both((v) => `see("value", ${v})`))],
      [2, fc.tuple(effect, value).map(both((e, v) => `(${e}, ${v})`))],
    );
  // Keys are named after what they hold, so that most programs run to their end.
  const key = (kind) => withEffects(plain(`"${kind}0"`, `"${kind}1"`, `${kind}Key`));
  const number = withEffects(plain("1", "-2", "0", "-0", "amount", "count", "step", "2n", '"s"', "null"));
  const initial = (kind) => withEffects(plain(...INITIAL[kind]));

  /** `x#`, where the form that follows says what to create. */
  const created = (kind, depth) =>
    weighted(
      [4, place(kind, depth).map((p) => pair(`${p.sugar}#`, `$.create(${p.model}, () => ${EMPTY[kind]})`))],
      [1, initialized(kind, depth).map((value) => pair(`${value.sugar}#`, value.model))],
      ...(kind === "map" ? [[1, fc.constant(pair("fixed#", "fixed"))]] : []),
    );
  const initialized = (kind, depth) =>
    fc
      .tuple(place(kind, depth), initial(kind))
      .map(([p, v]) => pair(`${p.sugar}#(${v.sugar})`, `$.create(${p.model}, () => (${v.model}))`));
  const entry = (kind, depth) =>
    fc
      .tuple(created("map", depth - 1), key(kind))
      .map(([m, k]) => pair(`${m.sugar}[${k.sugar}]`, `$.entry(${m.model}, ${k.model})`));
  const named = (kind, depth) =>
    created("object", depth - 1).map((o) =>
      pair(`${o.sugar}.${kind}0`, `$.property(${o.model}, "${kind}0")`),
    );
  const property = (kind) =>
    fc
      .tuple(withEffects(plain("holder")), key(kind))
      .map(([o, k]) => pair(`${o.sugar}[${k.sugar}]`, `$.property(${o.model}, ${k.model})`));

  const places = new Map();
  function place(kind, depth) {
    const variable = fc.constant(pair(kind, `$.variable(() => ${kind}, (v) => ${kind} = v)`));
    const chains = () =>
      depth > 0
        ? [
            [4, entry(kind, depth)],
            [2, named(kind, depth)],
          ]
        : [];
    const name = `${kind} ${depth}`;
    if (!places.has(name)) {
      const bare = weighted([3, variable], [1, property(kind)], ...chains());
      places.set(name, weighted([8, bare], [1, bare.map((p) => pair(`(${p.sugar})`, p.model))]));
    }
    return places.get(name);
  }

  const DEPTH = 3;
  const counter = entry("count", DEPTH);
  const counted = fc.oneof(
    counter,
    named("count", DEPTH),
    place("count", 1).map((p) => pair(`${p.sugar}#`, p.model)),
  );
  const assignment = (target, operators, rule) =>
    fc.tuple(target, fc.constantFrom(...operators), number).map(([p, operator, v]) => {
      const ruleArguments = [p.model, ...(operator ? [`"${operator}"`] : []), `() => ${v.model}`];
      return pair(`${p.sugar} ${operator}= ${v.sugar}`, `$.${rule}(${ruleArguments.join(", ")})`);
    });
  const method = (kind, name, ...args) =>
    fc
      .tuple(created(kind, DEPTH), ...args)
      .map(both((receiver, ...values) => `${receiver}.${name}(${values.join(", ")})`));
  const target = counter.map((p) => pair(p.sugar, `$.target(${p.model}).value`));

  const macroTarget = weighted(
    [3, plain("map", "fixed", "null", "spyMap()")],
    [1, withEffects(plain("map"))],
    [1, place("map", 1).map((p) => pair(`${p.sugar}#`, `$.create(${p.model}, () => new Map())`))],
  );
  const source = weighted(
    [5, fc.tuple(key("count"), number).map(both((k, v) => `[${k}, ${v}]`))],
    [2, fc.tuple(number, number).map(both((a, b) => `{ count1: ${a}, "count0": ${b} }`))],
    [1, plain("...fixed", "undefined", "{ count0: 1, 2: 2 }", 'new Map([["count2", 3]])')],
  );
  const macro = (name, args) =>
    fc.tuple(macroTarget, args).map(([m, rest]) => {
      const call = both((...parts) => `${name}(${parts.join(", ")})`)([m, ...rest]);
      return pair(call.sugar, `$.${call.model}`);
    });

  const expression = fc.oneof(
    assignment(counter, [""], "assign"),
    assignment(counter, ["??", "||", "&&"], "logical"),
    assignment(counted, ["+", "+", "-", "*", "|", "%"], "arithmetic"),
    fc
      .tuple(counted, fc.constantFrom("++", "--"), fc.boolean())
      .map(([p, operator, prefix]) =>
        pair(
          prefix ? operator + p.sugar : p.sugar + operator,
          `$.update(${p.model}, "${operator}", ${prefix})`,
        ),
      ),
    counter.map((p) => pair(p.sugar, `${p.model}.get()`)),
    counter.map((p) => pair(`delete ${p.sugar}`, `${p.model}.delete()`)),
    initialized("count", DEPTH),
    fc.oneof(
      method("list", "push", number),
      method("set", "add", number),
      method("map", "get", key("count")),
    ),
    assignment(named("count", DEPTH), [""], "assign"),
    fc.tuple(target, target, number).map(both((a, b, v) => `[${a}, ${b} = ${v}] = see("pair", [1])`)),
    fc.oneof(
      macro("append", fc.array(source, { maxLength: 3 })),
      macro(
        "merge",
        fc
          .tuple(number)
          .map(both((v) => `{ count0: ${v} }`))
          .map((object) => [object]),
      ),
      macro(
        "insert",
        fc.tuple(fc.array(key("map"), { maxLength: 2 }), key("count"), number).map((parts) => parts.flat()),
      ),
    ),
  );
  return { expression };
}

export const { expression } = grammar(grammar(undefined));

/** The positions that each hoist temporaries in their own way. */
const POSITIONS = [
  (e) => `log(${e});`,
  (e) => `log(${e});`,
  (e) => (/^(append|insert|merge|\$\.(append|insert|merge))/.test(e) ? `void ${e};` : `${e};`),
  (e) => `log((() => ${e})());`,
  (e) => `log(((value = ${e}) => value)());`,
  (e) => `log(new (class { field = ${e}; })().field);`,
  (e) => `for (let turn = 0; turn < 2; turn++, ${e});`,
  (e) => `log(typeof (${e}), [${e}].length);`,
];

export const statement = fc
  .tuple(fc.constantFrom(...POSITIONS), expression)
  .map(([position, e]) =>
    both((text) => `try { ${position(text)} } catch (error) { log(error.name); }\n`)([e]),
  );
