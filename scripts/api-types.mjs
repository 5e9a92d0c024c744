// Writes the TypeScript types of openapi.yaml. With --check it only fails if they are out of date.
import { readFileSync, writeFileSync } from 'node:fs';
import openapiTypes, { astToString } from 'openapi-typescript';

const target = new URL('../src/contract/openapi.generated.ts', import.meta.url);
const types = await openapiTypes(new URL('../openapi.yaml', import.meta.url));
const text = `// Generated from openapi.yaml by \`npm run api-types\`.\n// biome-ignore-all format: generated\n\n${astToString(types)}`;

if (!process.argv.includes('--check')) {
  writeFileSync(target, text);
} else if (readFileSync(target, 'utf8').replaceAll('\r\n', '\n') !== text) {
  console.error('The API types are out of date: run `npm run api-types`.');
  process.exitCode = 1;
}
