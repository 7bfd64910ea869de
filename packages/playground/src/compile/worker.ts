import type { Program } from "../program.ts";
import { compile } from "./compile.ts";

addEventListener("message", ({ data }: MessageEvent<Program>) => postMessage(compile(data)));
postMessage("ready");
