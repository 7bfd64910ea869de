export interface Request {
  readonly client: string;
  readonly hour: number;
  readonly path: string;
  readonly status: number;
  readonly bytes: number;
}

const LINE = /^(\S+) \S+ \S+ \[[^:]+:([01]\d|2[0-3])[^\]]*\] "\S+ ([^\s?]+)[^"]*" (\d{3}) (\d+|-)/;

/** One line of the Common Log Format, or nothing if it is not one. */
export function parseRequest(line: string): Request | undefined {
  const [, client, hour, path, status, bytes] = LINE.exec(line) ?? [];
  if (!client || !path) return undefined;
  return { client, hour: Number(hour), path, status: Number(status), bytes: Number(bytes) || 0 };
}
