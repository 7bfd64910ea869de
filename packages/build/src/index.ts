export { runTypeScript } from "./run.ts";
