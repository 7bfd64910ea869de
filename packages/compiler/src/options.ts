export interface Options {
  /** The extension picks the syntax. */
  readonly filename?: string;
  /** Treats an unbound `append`, `insert` or `merge` as the macro. */
  readonly builtins?: boolean;
  /** For a host that knows better than the extension whether the file is an ES module. */
  readonly sourceType?: "module" | "script";
  /** For a script whose top-level variables other code can assign, as the markup of a component can. */
  readonly sharesVariables?: boolean;
  /** The host's own `@babel/parser` plugins, tried before the ones that the extension implies. */
  readonly parserPlugins?: readonly unknown[];
}
