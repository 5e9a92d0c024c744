// Bundles the planner's page from src/web into dist/web.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { build } from 'esbuild';
import writeExcelFile from 'write-excel-file/node';

const ATLAS = 'node_modules/world-atlas';

const { outputFiles, metafile } = await build({
  entryPoints: [
    { in: 'src/web/main.tsx', out: 'page' },
    { in: 'src/web/styles/page.css', out: 'page' },
  ],
  outdir: 'dist/web',
  bundle: true,
  splitting: true,
  chunkNames: 'page-[hash]',
  minify: true,
  format: 'esm',
  target: 'es2022',
  metafile: true,
  write: false,
});

function licenceOf(folder) {
  const file = readdirSync(folder).find((name) => /^(licen[cs]e|copying)/i.test(name));
  if (file) return readFileSync(`${folder}/${file}`, 'utf8');
  return `Licence: ${JSON.parse(readFileSync(`${folder}/package.json`, 'utf8')).license}\n`;
}

/** The licence of each package that the page carries. */
function credits() {
  const bundled = Object.values(metafile.outputs).flatMap(({ inputs }) => Object.keys(inputs));
  const folders = bundled.flatMap((path) => path.match(/.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? []);
  const licences = [...new Set([ATLAS, ...folders])]
    .sort()
    .map((folder) => `== ${basename(folder)} ==\n\n${licenceOf(folder)}`);
  return [
    'This page is part of cflp-service, under the GNU General Public License, version 3.',
    'Country outlines: Natural Earth (naturalearthdata.com), public domain, as packaged by world-atlas.',
    'Cities of the Europe example: GeoNames (geonames.org), CC BY 4.0.\n',
    ...licences,
  ].join('\n');
}

/** A workbook to fill in, with a few rows that the page can solve as they are. */
async function template() {
  const sheets = Object.entries(JSON.parse(readFileSync('src/web/data/template.json', 'utf8'))).map(
    ([sheet, [header, ...rows]]) => ({
      sheet,
      data: [header.map((value) => ({ value, fontWeight: 'bold' })), ...rows],
      columns: header.map(() => ({ width: header.length === 1 ? 120 : 16 })),
    }),
  );
  return writeExcelFile(sheets).toBuffer();
}

const files = [
  ...outputFiles.map(({ path, text }) => [basename(path), text]),
  ...['index.html', 'icon.svg'].map((name) => [name, readFileSync(`src/web/${name}`, 'utf8')]),
  ['countries.json', readFileSync(`${ATLAS}/countries-50m.json`, 'utf8')],
  ['credits.txt', credits()],
  ['template.xlsx', await template()],
];

mkdirSync('dist/web', { recursive: true });
for (const name of readdirSync('dist/web')) {
  if (!files.some(([own]) => own === name)) rmSync(`dist/web/${name}`, { force: true });
}
for (const [name, content] of files) {
  const path = `dist/web/${name}`;
  if (!existsSync(path) || !readFileSync(path).equals(Buffer.from(content))) writeFileSync(path, content);
}
