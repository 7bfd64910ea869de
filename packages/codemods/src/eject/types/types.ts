// What eject asks about types. The project's TypeScript answers if there is one, and else the file's declarations.
import type { Container } from "@autoviv/compiler";
import type { Node } from "@babel/types";

export interface PlaceType {
  /** By its type, or because it is declared with no value. */
  readonly mayBeMissing: boolean;
  /** Whether a type without `undefined` means anything, as it does under `strictNullChecks`. */
  readonly isStrict: boolean;
  readonly isReadonly: boolean;
  /** Whether it takes only some numbers, as a branded type does. */
  readonly isNarrowNumber?: boolean;
  /** Whether tsc, with the project's own options, takes a read to give a value. */
  readonly isTrusted?: boolean;
  /** Whether tsc narrows it after an assignment to `place[key]`, for a key that never changes. */
  readonly isNarrowedByKey?: boolean;
  /** Whether it is one of several object types, as under a key that is a union. */
  readonly isUnion?: boolean;
  /** The name of the type, if it has one. */
  readonly name?: string;
  /** Whether an empty container fits the type. */
  takes(container: Container): boolean;
}

export type Primitive = "number" | "bigint" | "string";

/** `undefined` is no answer. */
export interface Types {
  /** The type of a variable, a property or an entry. */
  of(place: Node): PlaceType | undefined;
  primitiveOf(value: Node): Primitive | undefined;
  /** Whether the value is neither `any` nor missing, so that what is given it is known to be there. */
  isDefinite(value: Node): boolean | undefined;
}

export function withFallback(first: Types | undefined, second: Types): Types {
  return {
    of: (place) => first?.of(place) ?? second.of(place),
    primitiveOf: (value) => first?.primitiveOf(value) ?? second.primitiveOf(value),
    isDefinite: (value) => first?.isDefinite(value) ?? second.isDefinite(value),
  };
}

/** Whether a type of this name is the container's own, or an interface that it has. */
export const isContainerName = (name: string): boolean => /^(Readonly|Weak)?(Map|Set|Array)$/.test(name);
