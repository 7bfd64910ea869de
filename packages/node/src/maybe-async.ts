// The same hooks serve `module.register`, where the next hook gives a promise, and `registerHooks`, where it does not.

export const andThen = <T>(value: T | Promise<T>, next: (value: T) => T): T | Promise<T> =>
  value instanceof Promise ? value.then(next) : next(value);

export function recover<T>(action: () => T, fallback: (error: unknown) => T): T {
  try {
    const value = action();
    return value instanceof Promise ? (value.catch(fallback) as T) : value;
  } catch (error) {
    return fallback(error);
  }
}
