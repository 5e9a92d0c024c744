import { read, utils } from '@e965/xlsx';
import { strFromU8, unzipSync } from 'fflate';
import { expect, it } from 'vitest';
import { comparisonWorkbook, solveWorkbook } from '../../src/output/workbook/workbook.js';
import { toTable, writeWorkbook } from '../../src/output/workbook/write.js';

function sheetsOf(bytes) {
  const { Sheets } = read(bytes);
  return Object.fromEntries(Object.entries(Sheets).map(([name, sheet]) => [name, utils.sheet_to_json(sheet)]));
}

const IDS = ['007', '=1+1', '@SUM(A1)', '1e5', '3/4', ' Kraków <&> ', 'a_x0041_b', 'bell\u0007'];
const solution = {
  cost: { fixed: 5, transport: 8, handling: 0, unserved: 1, plants: 2, inbound: 3 },
  facilities: [{ id: '01', size: '2', load: 8, utilization: null }],
  assignments: IDS.map((customer) => ({ customer, facility: '01', amount: 1, cost: 0.1 + 0.2 })),
  unserved: [{ customer: 'left', amount: 2.5 }],
  plants: [{ id: 'mill', load: 8, utilization: 0.5 }],
  inbound: [{ plant: 'mill', facility: '01', amount: 8, cost: 3 }],
};
const result = { status: 'feasible', objective: 19, lowerBound: 18, gap: 1 / 19, solution, reasons: [] };
const warnings = [{ code: 'odd', message: '=HYPERLINK("x")' }];

it('keeps ids as text and numbers as numbers, and writes no formula', async () => {
  const labels = { facilities: [{ id: '01', name: '+cmd', lat: 1, lon: 2 }] };
  const bytes = await solveWorkbook({ ...result, stopReason: 'time', stats: { seconds: 1 }, warnings }, labels);
  const sheets = sheetsOf(bytes);
  expect(Object.keys(sheets)).toEqual(['Summary', 'Sites', 'Assignments', 'Plants', 'Inbound', 'Warnings']);
  expect(sheets.Summary).toContainEqual({ item: 'objective', value: 19 });
  expect(sheets.Sites).toEqual([{ facility: '01', name: '+cmd', size: '2', load: 8, lat: 1, lon: 2 }]);
  expect(sheets.Assignments).toEqual([
    ...solution.assignments.map((row) => ({ ...row, 'facility name': '+cmd' })),
    ...solution.unserved,
  ]);
  expect([sheets.Inbound, sheets.Warnings]).toEqual([solution.inbound, warnings]);
  for (const file of Object.values(unzipSync(bytes))) expect(strFromU8(file)).not.toMatch(/<f[ >]/);
});

it('has a row for the baseline and for each scenario, and the reasons of one with no plan', async () => {
  const change = { against: 'baseline', objective: -1, least: -2, most: -1, opened: ['01'], closed: [] };
  const reasons = [{ code: 'too-few', message: 'No.' }];
  const sheets = sheetsOf(
    await comparisonWorkbook({
      baseline: { feasible: true, objective: 20, solution, violations: [], warnings: [] },
      results: [
        { ...result, name: 'base', change },
        { name: '1', status: 'infeasible', objective: null, lowerBound: null, gap: null, solution: null, reasons },
      ],
      facilities: [{ id: '01', openIn: 1 }],
      stopReason: 'gap',
      seconds: 1,
      warnings: [],
    }),
  );
  expect(sheets.Scenarios).toMatchObject([
    { scenario: 'baseline', objective: 20 },
    { scenario: 'base', objective: 19, 'least change': -2, 'most change': -1, opened: '01', 'inbound cost': 3 },
    { scenario: '1', status: 'infeasible' },
  ]);
  expect(sheets.Sites.map(({ scenario }) => scenario)).toEqual(['baseline', 'base']);
  expect(sheets.Warnings).toEqual([{ scenario: '1', ...reasons[0] }]);
});

it('goes on in another sheet past the most rows, and cuts a text that no cell can hold', async () => {
  const table = toTable('Rows', [1, 2, 3, 4, 'x'.repeat(40_000)], [{ title: 'n', read: (n) => n }]);
  expect(sheetsOf(await writeWorkbook([table], 3))).toEqual({
    Rows: [{ n: 1 }, { n: 2 }],
    'Rows 2': [{ n: 3 }, { n: 4 }],
    'Rows 3': [{ n: `${'x'.repeat(32_766)}…` }],
  });
});
