// Live queries with joins, groups and order follow two collections that change at random.
import { createRandom, fromSource } from "./from-source.js";

const db = await fromSource(["@tanstack/db/src/index.ts"], {
  "@tanstack/db-ivm": "./@tanstack/db-ivm/src/index.ts",
});
const random = createRandom();
const collection = (id, initialData) =>
  db.createCollection(db.localOnlyCollectionOptions({ id, getKey: (row) => row.id, initialData }));

const users = collection(
  "users",
  ["Ada", "Bo", "Cy"].map((name, id) => ({ id, name })),
);
const orders = collection("orders", []);
orders.createIndex((row) => row.amount, { indexType: db.BTreeIndex });
const QUERIES = {
  large: (q) =>
    q
      .from({ o: orders })
      .where(({ o }) => db.gt(o.amount, 50))
      .orderBy(({ o }) => o.amount)
      .limit(3),
  named: (q) =>
    q
      .from({ o: orders })
      .join({ u: users }, ({ o, u }) => db.eq(o.user, u.id))
      .where(({ o }) => db.lt(o.amount, 30))
      .select(({ o, u }) => ({ id: o.id, name: u.name })),
  totals: (q) =>
    q
      .from({ o: orders })
      .groupBy(({ o }) => o.user)
      .select(({ o }) => ({ user: o.user, sum: db.sum(o.amount) })),
  buyers: (q) =>
    q
      .from({ o: orders })
      .select(({ o }) => ({ user: o.user }))
      .distinct(),
};
const live = Object.entries(QUERIES).map(([name, query]) => [
  name,
  db.createLiveQueryCollection({ query, startSync: true }),
]);
const withoutMetadata = (key, value) => (key.startsWith("$") ? undefined : value);

// Distinct rows come in the order of their hashes, which have a random seed.
const rowsOf = (query) => query.toArray.toSorted((a, b) => (query === live.at(-1)[1] ? a.user - b.user : 0));

for (let step = 0; step < 80; step++) {
  const id = random(15);
  const change = !orders.has(id)
    ? orders.insert({ id, user: random(3), amount: random(100), tags: { seen: [] } })
    : random(3) === 0
      ? orders.delete(id)
      : orders.update(id, (draft) => {
          draft.amount = random(100);
          draft.tags.seen.push(step);
        });
  await change.isPersisted.promise;
  for (const [name, query] of live) console.log(name, JSON.stringify(rowsOf(query), withoutMetadata));
}
// The collections keep timers for their own clean-up.
process.stdout.write("", () => process.exit());
