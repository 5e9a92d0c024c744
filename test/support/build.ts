import { execFileSync } from 'node:child_process';

/** Worker threads and the command run from dist/, so it must match src/ before any test starts. */
export default function build() {
  execFileSync(process.execPath, ['scripts/build.mjs'], { stdio: 'inherit' });
}
