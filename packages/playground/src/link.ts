// A link keeps the program in its fragment, which browsers send to no server.
import { LANGUAGES, type Program } from "./program.ts";

export function toFragment({ source, language, builtins }: Program): string {
  const bytes = Array.from(new TextEncoder().encode(source), (byte) => String.fromCharCode(byte));
  const code = btoa(bytes.join("")).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  // The language goes last, so that a link that was cut short is noticed.
  return `#code=${code}${builtins ? "&builtins" : ""}&lang=${language}`;
}

/** `undefined` if the fragment is damaged. */
export function fromFragment(fragment: string): Program | undefined {
  const fields = new URLSearchParams(fragment.slice(1));
  const code = fields.get("code");
  const language = LANGUAGES.find((name) => name === fields.get("lang"));
  if (code === null || !language) return undefined;
  try {
    const bytes = Uint8Array.from(atob(code.replaceAll("-", "+").replaceAll("_", "/")), (char) =>
      char.charCodeAt(0),
    );
    const source = new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    return { source, language, builtins: fields.has("builtins") };
  } catch {
    return undefined;
  }
}
