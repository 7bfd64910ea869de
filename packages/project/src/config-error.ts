/** A package.json or tsconfig.json that cannot be used. */
export class ConfigError extends Error {
  override readonly name: string = "ConfigError";
  readonly configFile: string;

  constructor(configFile: string, cause: unknown) {
    super(`${configFile}: ${(cause as Error).message}`);
    this.configFile = configFile;
  }
}
