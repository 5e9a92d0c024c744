// Compiles assembly/knapsack-table.ts to WebAssembly, and writes the bytes as a module for src/ to import.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

const SOURCE = 'assembly/knapsack-table.ts';
const TARGET = 'src/relaxation/knapsack-table.generated.ts';
const FLAGS = ['-O3', '--converge', '--noAssert', '--enable', 'simd', '--runtime', 'stub'];

const digest = createHash('sha256').update(readFileSync(SOURCE)).update(FLAGS.join()).digest('hex');
const header = `// Built from ${SOURCE} (${digest}).\n`;

if (!existsSync(TARGET) || !readFileSync(TARGET, 'utf8').startsWith(header)) {
  const { main } = await import('assemblyscript/asc');
  let bytes;
  const { error } = await main([SOURCE, ...FLAGS, '--outFile', 'table.wasm'], {
    stderr: process.stderr,
    writeFile: (_, contents) => {
      bytes = contents;
    },
  });
  if (error) throw error;
  writeFileSync(TARGET, `${header}export const BYTES = new Uint8Array([${bytes.join()}]);\n`);
}
