// A link can carry anyone's code. So its worker starts in a frame with no origin and no network.
import workerText from "virtual:program-worker";
import { MAX_RUN_SECONDS } from "../limits.ts";
import type { RunEvent } from "./events.ts";

const FRAME = `<!doctype html>
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline' 'unsafe-eval'; worker-src blob:">
<script>
  onmessage = ({ data, ports }) => {
    const url = URL.createObjectURL(new Blob([data.workerText], { type: "text/javascript" }));
    (self.worker = new Worker(url)).postMessage(data.code, ports);
  };
</script>`;

const STARTUP_SECONDS = 10;

/** Runs `code` in a fresh worker until it ends, reaches a limit or `signal` is aborted. */
export function runInSandbox(code: string, signal: AbortSignal, report: (event: RunEvent) => void): void {
  const frame = Object.assign(document.createElement("iframe"), { hidden: true, srcdoc: FRAME });
  frame.sandbox.add("allow-scripts");
  const { port1, port2 } = new MessageChannel();
  let timer: number | undefined;

  function dispose(): void {
    clearTimeout(timer);
    port1.onmessage = null;
    port1.close();
    frame.remove();
  }

  function stopAfter(seconds: number, text: string): void {
    clearTimeout(timer);
    timer = window.setTimeout(handle, seconds * 1000, { type: "stopped", text });
  }

  function handle(event: RunEvent): void {
    if (event.type === "started")
      stopAfter(MAX_RUN_SECONDS, `Stopped at the time limit of ${MAX_RUN_SECONDS} seconds.`);
    else if (event.type !== "output") dispose();
    report(event);
  }

  port1.onmessage = ({ data }) => handle(data);
  frame.onload = () => frame.contentWindow?.postMessage({ workerText, code }, "*", [port2]);
  signal.addEventListener("abort", dispose);
  stopAfter(STARTUP_SECONDS, "The browser did not start a worker for the program.");
  document.body.append(frame);
}
