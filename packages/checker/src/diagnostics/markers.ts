// Reads the marker types of ambient/helpers.d.ts out of the checker's messages.

export type Marker = "Present" | "Writable" | "Needs" | "Counts" | "Kept";

export interface Marked {
  readonly marker: Marker;
  /** The type of the place, as the checker prints it. */
  readonly type: string | undefined;
}

const MARKER = /\bAutoviv(Present|Writable|Needs|Counts|Kept)(?:Strong)?(?:<(.*)>)?/;
/** In English only. In another locale the message does without the type. */
const ARGUMENT = /\b[Tt]ype '(.*?)' (?:is not assignable|but required|is missing)/;

export function readMarker(message: string): Marked | undefined {
  const [head = ""] = message.split("\n", 1);
  const [, marker, typeArgument] = MARKER.exec(head) ?? [];
  if (!marker) return undefined;
  const type = marker === "Writable" ? ARGUMENT.exec(head)?.[1] : typeArgument;
  return { marker: marker as Marker, type: type?.replace(/( \| (null|undefined))+$/, "") };
}

/** Whether the message of a `Writable` is about an object that has neither method, and is no collection of another kind. */
export const isAboutPlainObject = (message: string, type = ""): boolean =>
  /\bget, set\b/.test(message) && !/^((Readonly|Weak)?Set<.*>|Promise<.*>|Date)$/.test(type);
