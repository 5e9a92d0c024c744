import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { read, utils } from '@e965/xlsx';
import { afterAll, expect, it } from 'vitest';
import { RemoteBackend } from '../../src/backend/remote.js';
import { XLSX_TYPE } from '../../src/output/workbook/workbook.js';
import { linesOf, readUntil, startService } from '../support/service.js';
import { cflp, folderWith, listen, SMALL, SMALL_OPTIMUM, streamLines } from './support.js';

const service = await startService();
afterAll(() => service.drain());

const small = JSON.parse(readFileSync(SMALL, 'utf8'));
const rowsOf = (bytes, sheet) => utils.sheet_to_json(read(bytes).Sheets[sheet]);
const post = (route, accept, body = small) =>
  fetch(`${service.url}/v1/${route}`, { method: 'POST', headers: { accept }, body: JSON.stringify(body) });

it('compares tables on a server, with a plan table and a file of scenarios, as a table and a workbook', async () => {
  const cwd = folderWith({
    'sites.csv': 'id,name,capacity,fixedCost,x,y\nwest,West DC,30,100,1,0\neast,East DC,30,150,9,0\n',
    'shops.csv': 'id,demand,x,y\na,10,0,0\nb,20,10,0\n',
    'today.csv': 'customer,from here\na,west\nb,west\n',
    'what-if.json': '[{"name": "no east", "closed": ["east"]}]',
  });
  const files = '--facilities sites.csv --customers shops.csv --baseline today.csv --scenarios what-if.json';
  const flags = `compare ${files} --rate 1 --counts 2-3 --xlsx out.xlsx --url ${service.url}`.split(' ');
  const { code, stdout, stderr } = await cflp([...flags, '--column', 'baseline.facility=from here'], { cwd });
  expect([code, stderr]).toEqual([0, '']);
  expect(stdout).toMatch(/^baseline +feasible +1 +290\.00 /m);
  expect(stdout).toMatch(/^base +optimal +1 +260\.00 .* -10\.34 %$/m);
  expect(stdout).toMatch(/^3 +infeasible[\s\S]*^- 3: /m);
  const sites = rowsOf(readFileSync(join(cwd, 'out.xlsx')), 'Sites');
  expect(sites.at(-1)).toMatchObject({ scenario: 'no east', facility: 'west', name: 'West DC', load: 30 });
});

it('answers a solve and a comparison as workbooks', async () => {
  const [solved, compared] = [await post('solve', XLSX_TYPE), await post('compare?counts=2', XLSX_TYPE)];
  expect([solved, compared].map(({ headers }) => headers.get('content-type'))).toEqual([XLSX_TYPE, XLSX_TYPE]);
  expect(rowsOf(await solved.arrayBuffer(), 'Summary')).toContainEqual({ item: 'objective', value: SMALL_OPTIMUM });
  expect(rowsOf(await compared.arrayBuffer(), 'Scenarios')[1]).toMatchObject({
    scenario: '2',
    objective: SMALL_OPTIMUM,
  });
});

it('takes counts only where it compares, and converts a comparison', async () => {
  expect((await post('solve?counts=2', '*/*')).status).toBe(422);
  const study = { baseline: ['leeds'], counts: { from: 1, to: 2 }, scenarios: [{ name: 'x' }] };
  expect(await (await post('convert', '*/*', { ...small, ...study })).json()).toMatchObject(study);
});

it('finishes the answer from the lines of a stream that is cut off', async () => {
  const lines = await readUntil(linesOf(await post('compare?counts=2-3&streamPlans=true', 'application/x-ndjson')));
  const { type: _, ...whole } = lines.pop();
  const url = await listen((_req, res) => {
    streamLines(res, ...lines.filter(({ name }) => name !== '3'));
    res.end();
  });
  const backend = new RemoteBackend({ url: new URL(url) }, 0);
  const cut = await backend.compare({ body: new Uint8Array(), query: '' }, { stop: new AbortController().signal });
  expect(cut).toMatchObject({ stopReason: 'failure', warnings: [{ code: 'stream-cut' }] });
  expect(cut.results).toMatchObject([...whole.results.slice(0, 2), { name: '3', status: 'unknown' }]);
});
