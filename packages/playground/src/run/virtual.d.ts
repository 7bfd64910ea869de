declare module "virtual:program-worker" {
  /** worker.ts, bundled by vite.config.js. */
  const text: string;
  export default text;
}
