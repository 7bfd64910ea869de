// Just enough of each host's plugin type to fit its configuration. The real ones are in packages a user may not have.

export interface RollupPlugin {
  name: string;
}

export interface WebpackPlugin {
  apply(compiler: object): void;
}

export interface EsbuildPlugin {
  name: string;
  setup(build: object): void | Promise<void>;
}
