/** Watches the global timers. The function returned resolves once none is pending, when Node would exit. */
export function trackTimers(): () => Promise<void> {
  const { setTimeout, setInterval, clearTimeout } = self;
  const pending = new Set<number>();

  const tracked =
    (start: Window["setTimeout"], repeats: boolean) =>
    (callback: (...values: unknown[]) => void, delay?: number, ...values: unknown[]): number => {
      const id = start(() => {
        if (!repeats) pending.delete(id);
        callback(...values);
      }, delay);
      pending.add(id);
      return id;
    };

  function clear(id: number): void {
    pending.delete(id);
    clearTimeout(id);
  }

  Object.assign(self, {
    setTimeout: tracked(setTimeout, false),
    setInterval: tracked(setInterval, true),
    clearTimeout: clear,
    clearInterval: clear,
  });

  // The pauses also give the browser time to report an unhandled rejection.
  const pause = (): Promise<void> => new Promise((resolve) => setTimeout(resolve, 5));
  return async () => {
    do await pause();
    while (pending.size > 0);
    await pause();
  };
}
