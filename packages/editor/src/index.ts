export { serve } from "./lsp/serve.ts";
