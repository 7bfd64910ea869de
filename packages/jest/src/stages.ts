/** The part of Jest's `TransformOptions` that is read here. */
export interface Request {
  readonly config?: { readonly rootDir: string; readonly testRunner: string };
  readonly configString: string;
  readonly instrument: boolean;
  readonly supportsStaticESM: boolean;
  readonly supportsDynamicImport: boolean;
}

export interface Result {
  code: string;
  map?: object | string | null;
}

/** Another transform of Jest's. */
export interface Transformer {
  getCacheKey?(text: string, path: string, request: Request): string;
  process(text: string, path: string, request: Request): Result;
}

/** A way from a source to the code that Jest runs. */
export interface Stages {
  readonly canInstrument: boolean;
  /** What the result depends on, beside the source and the request. */
  cacheKey(source: string, path: string, request: Request): unknown;
  process(source: string, path: string, request: Request): Result;
}
