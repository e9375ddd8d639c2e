import { defineConfig } from "vite";

export default defineConfig({
  // Relative addresses let the folder stand at any path of a host.
  base: "./",
  build: { target: "es2022", chunkSizeWarningLimit: 2000, reportCompressedSize: false },
  preview: { host: "127.0.0.1" },
});
