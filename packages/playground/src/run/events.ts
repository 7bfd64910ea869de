export type Level = "log" | "warn" | "error";

/** What a running program reports. Any event but `started` and `output` is its last. */
export type RunEvent =
  | { readonly type: "started" }
  | { readonly type: "output"; readonly level: Level; readonly text: string }
  | { readonly type: "finished" }
  | { readonly type: "stopped"; readonly text: string }
  | { readonly type: "failed"; readonly text: string; readonly line?: number };
