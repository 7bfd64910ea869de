// Generated expressions and statements, as text.
import { Precedence } from "@autoviv/compiler";

export interface Code {
  readonly text: string;
  readonly precedence: Precedence;
}

/** A statement without its semicolon, or an `if` around some. */
export type Step = string | { readonly test: string; readonly body: readonly string[] };

export const tight = (text: string): Code => ({ text, precedence: Precedence.call });

export const within = ({ text, precedence }: Code, required: Precedence): string =>
  precedence < required ? `(${text})` : text;

/** As an argument, or on the right of `=`. */
export const argument = (code: Code): string => within(code, Precedence.assignment);

export const receiver = (code: Code): string => within(code, Precedence.call);

export const method = (object: Code, name: string, ...args: Code[]): Code =>
  tight(`${receiver(object)}.${name}(${args.map(argument).join(", ")})`);

export const assignment = (target: Code, operator: string, value: Code): Code => ({
  text: `${receiver(target)} ${operator} ${argument(value)}`,
  precedence: Precedence.assignment,
});

export const logical = (left: Code, operator: string, right: Code): Code => ({
  text: `${within(left, Precedence.binary)} ${operator} ${within(right, Precedence.binary)}`,
  precedence: Precedence.logical,
});

export const binary = (left: Code, operator: string, right: Code): Code => ({
  text: `${within(left, Precedence.unary)} ${operator} ${within(right, Precedence.unary)}`,
  precedence: Precedence.binary,
});

export const sequence = (...parts: Code[]): Code => ({
  text: parts.map(argument).join(", "),
  precedence: Precedence.sequence,
});

export const isMissing = (code: Code): string => `${receiver(code)} == null`;

export const withoutAssertion = (code: Code): Code => ({ ...code, text: code.text.replace(/!$/, "") });

export const cast = (code: Code, type: string | undefined): Code =>
  type ? { text: `${within(code, Precedence.unary)} as ${type}`, precedence: Precedence.logical } : code;
