// Runs one program.
import * as runtime from "../../../runtime/src/index.ts";
import { captureConsole } from "./console.ts";
import type { RunEvent } from "./events.ts";
import { MAX_OUTPUT_CHARACTERS } from "../limits.ts";
import { inspect } from "./inspect.ts";
import { trackTimers } from "./timers.ts";

const jsx = (type: unknown, props: object): object => ({ type, props });

/** Unmarked, it would gain a default export from Sucrase's interop. */
const esModule = (exports: object): object =>
  Object.defineProperty({ ...exports }, "__esModule", { value: true });

function requireModule(name: string): object {
  if (name === "autoviv" || name === "@autoviv/runtime") return esModule(runtime);
  if (name === "react/jsx-runtime") return { jsx, jsxs: jsx, Fragment: "Fragment" };
  throw new Error(`Cannot import "${name}": the playground has only "autoviv".`);
}

function failure(thrown: unknown): RunEvent {
  const line =
    thrown instanceof Error ? /\bplayground-program:(\d+)/.exec(thrown.stack ?? "")?.[1] : undefined;
  return {
    type: "failed",
    text: `Uncaught ${inspect(thrown).slice(0, MAX_OUTPUT_CHARACTERS)}`,
    line: line ? Number(line) : undefined,
  };
}

async function run(code: string, port: MessagePort): Promise<void> {
  const send = port.postMessage.bind(port) as (event: RunEvent) => void;
  captureConsole(send);
  const timersDone = trackTimers();
  const onUncaught = (event: ErrorEvent | PromiseRejectionEvent): void => {
    event.preventDefault();
    send(failure("reason" in event ? event.reason : event.error));
  };
  addEventListener("error", onUncaught);
  addEventListener("unhandledrejection", onUncaught);

  send({ type: "started" });
  try {
    // The wrapper adds no line before the code, so a stack trace gives the user's own line.
    const main = (0, eval)(`(require, exports) => async () => {${code}\n}\n//# sourceURL=playground-program`);
    await main(requireModule, {})();
    await timersDone();
    send({ type: "finished" });
  } catch (thrown) {
    send(failure(thrown));
  }
}

addEventListener("message", ({ data, ports }) => void run(data, ports[0]!), { once: true });
