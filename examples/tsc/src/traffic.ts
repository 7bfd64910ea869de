import type { Request } from "./parse.js";

export interface Page {
  requests?: number;
  bytes?: number;
  visitors?: Set<string>;
  byStatus?: Map<number, number>;
  byHour?: Map<number, number>;
}

export function collect(requests: Iterable<Request>): Map<string, Page> {
  let pages: Map<string, Page> | undefined;
  for (const { client, hour, path, status, bytes } of requests) {
    const page = pages#[path]#({});
    page.requests#++;
    page.bytes# += bytes;
    page.visitors#.add(client);
    page.byStatus#[status]++;
    page.byHour#[hour]++;
  }
  return pages#;
}
