import { readFileSync } from 'node:fs';

/** The content of a page's fenced blocks in one language, in order. */
export function blocksOf(page: string, language: string): string[] {
  const fence = new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\``, 'gms');
  return [...readFileSync(page, 'utf8').matchAll(fence)].map((match) => match[1]);
}
