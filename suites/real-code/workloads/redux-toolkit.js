// A store with slices, listeners and an API whose queries are cached, polled and invalidated at random.
import { createRandom, fromSource } from "./from-source.js";

const rtk = await fromSource(["@reduxjs/toolkit/src/index.ts", "@reduxjs/toolkit/src/query/index.ts"], {
  "@reduxjs/toolkit": "./@reduxjs/toolkit/src/index.ts",
  "@internal": "./@reduxjs/toolkit/src",
});
const random = createRandom();
const stock = [0, 0, 0, 0];

const api = rtk.createApi({
  baseQuery: (run) => ({ data: run() }),
  tagTypes: ["Item"],
  endpoints: (build) => ({
    item: build.query({
      query: (id) => () => stock[id],
      providesTags: (_, __, id) => [{ type: "Item", id }],
    }),
    add: build.mutation({
      query: (id) => () => ++stock[id],
      invalidatesTags: (_, __, id) => [{ type: "Item", id }],
    }),
  }),
});
const reads = rtk.createSlice({
  name: "reads",
  initialState: 0,
  reducers: { reset: () => 0 },
  extraReducers: (builder) => builder.addMatcher(api.endpoints.item.matchFulfilled, (count) => count + 1),
});
const listener = rtk.createListenerMiddleware();
listener.startListening({ actionCreator: reads.actions.reset, effect: () => console.log("reset") });
const store = rtk.configureStore({
  reducer: rtk.combineSlices(api, reads),
  middleware: (defaults) =>
    defaults({ immutableCheck: { warnAfter: Infinity }, serializableCheck: { warnAfter: Infinity } }).concat(
      listener.middleware,
      api.middleware,
    ),
});

const STEPS = [
  (id) => api.endpoints.item.initiate(id, { subscriptionOptions: { pollingInterval: 1e9 } }),
  (id) => api.endpoints.add.initiate(id),
  () => reads.actions.reset(),
];
for (let step = 0; step < 120; step++) {
  await store.dispatch(STEPS[random(STEPS.length)](random(stock.length)));
  await Promise.all(store.dispatch(api.util.getRunningQueriesThunk()));
  const state = store.getState();
  console.log(
    state.reads,
    JSON.stringify([
      stock.map((_, id) => api.endpoints.item.select(id)(state).data),
      state.api.provided.tags,
    ]),
  );
}
// The polls keep their timers.
process.stdout.write("", () => process.exit());
