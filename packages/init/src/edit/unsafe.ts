/** A file cannot be edited with confidence. The message says why, and the file is left whole. */
export class Unsafe extends Error {
  override readonly name: string = "Unsafe";
}
