// A client for a real tsserver process.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";

export function startServer(serverFile, flags = []) {
  const child = spawn(process.execPath, [serverFile, "--disableAutomaticTypingAcquisition", ...flags], {
    stdio: ["pipe", "pipe", "inherit"],
  });
  const exited = once(child, "exit");
  const pending = new Map();
  const events = [];
  let sequence = 0;

  // A message is one line of JSON, after a header that gives its length.
  createInterface({ input: child.stdout }).on("line", (line) => {
    if (!line.startsWith("{")) return;
    const message = JSON.parse(line);
    const answered = message.event === "requestCompleted" ? message.body.request_seq : message.request_seq;
    if (answered === undefined) return void events.push(message);
    pending.get(answered)?.(message);
    pending.delete(answered);
  });
  exited.then(([code]) => {
    for (const answer of pending.values())
      answer({ success: false, message: `tsserver exited with ${code}` });
  });

  return {
    events,
    /** The body of the response. Rejects if the server threw. */
    async request(command, args) {
      const seq = ++sequence;
      child.stdin.write(JSON.stringify({ seq, type: "request", command, arguments: args }) + "\n");
      const { success, message, body } = await new Promise((resolve) => pending.set(seq, resolve));
      if (success === false && message !== "No content available.") throw new Error(`${command}: ${message}`);
      return body;
    },
    async stop() {
      child.stdin.end();
      await exited;
    },
  };
}
