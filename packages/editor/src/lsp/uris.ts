import { fileURLToPath } from "node:url";

const IGNORES_CASE = process.platform === "win32" || process.platform === "darwin";

/** With forward slashes, as TypeScript names files. Nothing for a buffer that has no file. */
export function fileNameOf(uri: string): string | undefined {
  try {
    const path = fileURLToPath(uri);
    return process.platform === "win32" ? path.replaceAll("\\", "/") : path;
  } catch {
    return undefined;
  }
}

export const keyOfFile = (fileName: string): string => (IGNORES_CASE ? fileName.toLowerCase() : fileName);

/** Clients and TypeScript escape different characters, so two URIs may name one file. */
export const keyOfUri = (uri: string): string => keyOfFile(fileNameOf(uri) ?? uri);
