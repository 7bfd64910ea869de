import autoviv from "autoviv/vite";
import { defineConfig } from "vite";

export default defineConfig({
  plugins: [autoviv()],
});
