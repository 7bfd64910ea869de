// Reactions watch objects, maps and arrays that change at random.
import { createRandom, fromSource } from "./from-source.js";

const mobx = await fromSource(["mobx/src/mobx.ts"]);
const random = createRandom();
mobx.configure({ enforceActions: "never" });

class Cart {
  items = [];
  prices = new Map();
  extras = {};
  constructor() {
    mobx.makeAutoObservable(this);
  }
  get total() {
    return this.items.reduce((sum, item) => sum + (this.prices.get(item) ?? 0), 0);
  }
}

const cart = new Cart();
const log = (label) => (value) => console.log(label, JSON.stringify(value));
mobx.onBecomeObserved(cart, "total", log("observed"));
mobx.onBecomeUnobserved(cart, "total", log("unobserved"));
mobx.observe(cart.prices, ({ type, name }) => log("price")([type, name]));
mobx.reaction(() => ["a", "b"].map((key) => key in cart.extras), log("extras"));
mobx.reaction(() => cart.prices.has(3), log("has"));

let stop;
const STEPS = [
  () => cart.items.push(random(5)),
  () => cart.items.splice(random(4), 2),
  () => cart.prices.set(random(5), random(100)),
  () => cart.prices.delete(random(5)),
  () => (cart.extras["abc"[random(3)]] = random(9)),
  () => delete cart.extras["abc"[random(3)]],
  () => (stop = stop ? void stop() : mobx.autorun(() => log("total")(cart.total))),
];
for (let step = 0; step < 600; step++) STEPS[random(STEPS.length)]();
log("end")(mobx.toJS(cart));
