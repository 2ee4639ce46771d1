import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { importModule } from "./load.ts";

// Compiling our source for each worker would take longer than a subject is given to load.
test("a subject in this repository imports the built package", async () => {
  const file = fileURLToPath(new URL("./fixtures/finds-the-package.ts", import.meta.url));
  expect((await importModule(file)).default).toMatch(/dist[\\/]api[\\/]index\.js$/);
});
