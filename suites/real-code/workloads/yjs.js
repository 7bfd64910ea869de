// Three peers edit shared types at random, exchange updates late, undo, and must converge.
import * as encoding from "lib0/encoding";
import * as prng from "lib0/prng";
import * as Y from "yjs/src/index.js";

const random = prng.create(1);
const peers = [1, 2, 3].map((clientID) => Object.assign(new Y.Doc(), { clientID }));
const undo = new Y.UndoManager([peers[0].getText(), peers[0].getArray("list")], { captureTimeout: 0 });
peers[0].getMap("tree").observeDeep((events) => {
  for (const { path, keysChanged } of events) console.log(JSON.stringify([path, [...(keysChanged ?? [])]]));
});
peers[0].getText().observe(({ delta }) => console.log(JSON.stringify(delta)));

const anywhere = ({ length }) => prng.int32(random, 0, length);
const EDITS = [
  (doc) =>
    doc.getText().insert(anywhere(doc.getText()), prng.word(random), prng.bool(random) ? { bold: true } : {}),
  (doc) =>
    doc.getText().length > 3 && doc.getText().delete(prng.int32(random, 0, doc.getText().length - 3), 2),
  (doc) => doc.getArray("list").insert(anywhere(doc.getArray("list")), [prng.int32(random, 0, 99)]),
  (doc) => doc.getMap("tree").set(prng.oneOf(random, ["a", "b"]), new Y.Map()),
  (doc) => doc.getMap("tree").get("a")?.set(prng.letter(random), 1),
  (doc) => sync(doc, prng.oneOf(random, peers)),
  () => undo.undo(),
];

function sync(from, to) {
  Y.applyUpdateV2(to, Y.encodeStateAsUpdateV2(from, Y.encodeStateVector(to)), "remote");
}

for (let step = 0; step < 1500; step++) prng.oneOf(random, EDITS)(prng.oneOf(random, peers));
for (let round = 0; round < 2; round++) for (const from of peers) for (const to of peers) sync(from, to);

const states = peers.map((doc) => JSON.stringify([doc.getText().toDelta(), doc.getArray("list")]));
if (new Set(states).size !== 1) throw new Error("The peers did not converge");
console.log(states[0]);
console.log(Buffer.from(Y.encodeStateAsUpdate(peers[0])).toString("base64"));

const encoder = encoding.createEncoder();
encoding.writeUint32(encoder, 0);
encoding.setUint32(encoder, 0, 0x01020304);
console.log(encoding.toUint8Array(encoder).join());
