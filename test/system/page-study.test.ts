import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import writeExcelFile from 'write-excel-file/node';
import { sheetsOf, TABLES, twoSites, useBrowser } from './page-driver.js';

const SAMPLE = readFileSync('test/web/study/version-1.cflp-study.json', 'utf8');

const open = useBrowser();

test('from a spreadsheet with odd headers to the curve, a chosen network and the workbook', async () => {
  const { page, text, button, until, choose, solve, download } = await open();
  // On a line. The best sites are 007 (transport 2 + 20 × 3 + 24 = 86), then Far too (2 + 4), then Farther (2).
  const towns = [
    ['007', 5, 0],
    ['Near', 1, 2],
    ['Far', 3, 20],
    ['Farther', 1, 24],
  ];
  const rows = [['Our towns'], ['Town', 'POP2000', 'Rechts', 'Hoch'], ...towns.map((town) => [...town, 0])];
  await choose({ 'Mappe1.xlsx': await writeExcelFile(rows).toBuffer() });
  await until('#data-state', /no coordinates.*Which column is the demand\?/s);
  expect(await text('.rows')).toMatch(/007\s+5\s+0\s+0/);
  await button('“POP2000” is the demand').click();
  await page.getByLabel('What the column Hoch holds').selectOption('y');
  await page.getByLabel('What the column Rechts holds').selectOption('x');
  await until('#data-state', /4 customers with a demand of 10.*any customer/s);

  await page.getByLabel('Cost per unit and').fill('1');
  await page.getByLabel('Fixed cost', { exact: true }).fill('10');
  await button('How many sites?').click();
  await page.getByLabel('To', { exact: true }).fill('3');
  await solve();
  expect(await text('#finding')).toMatch(/^2 sites cost least\./);
  await page.getByLabel('Within').fill('3');
  const points = (await page.locator('#points tbody tr').allInnerTexts()).map((row) =>
    row.trim().split(/\s+/).join(' '),
  );
  expect(points).toEqual(['1 96 +269.2 % 8.6 60.0 %', '2 26 cheapest 0.6 90.0 %', '3 32 +23.1 % 0.2 100 %']);

  await button('3 sites: total cost 32').click();
  expect([await text('#objective'), await text('#open'), await text('#verdict')]).toEqual(['32', '3', 'Best possible']);
  const plan = sheetsOf(await download('This plan as a workbook'));
  expect(plan.Summary).toContainEqual({ item: 'objective', value: 32 });
  expect(plan.Assignments.map(({ customer, facility }) => `${customer} ${facility}`)).toEqual([
    '007 at:007',
    'Near at:007',
    'Far at:Far',
    'Farther at:Farther',
  ]);
  const curve = sheetsOf(await download('How many sites, as a workbook'));
  expect(curve.Scenarios.map(({ objective }) => objective)).toEqual([96, 26, 32]);
});

test('today’s network gives the saving and the changes; with the scenarios, it survives a reload and a file', async () => {
  const { page, text, button, until, choose, solve, searching, download } = await open();
  await choose(TABLES);
  await page.getByLabel('Cost per unit and').fill('1');
  await solve();
  await page.getByLabel('Keep this plan').fill('Best');
  await button('Keep').click();

  await button('Against today').click();
  await choose({ 'now.csv': 'Shop,Depot\nleft,east\n' }, '#today-file');
  await until('#today-state', /no full cost.*"right"/s);
  expect(await page.locator('#saving').count()).toBe(0);
  await choose({ 'now.csv': 'Shop,Depot\nleft,east\nright,middle\n' }, '#today-file');
  await until('#today-saving', /^Saves 28 \(48\.3\s%\)/);
  expect(await text('#today-changes')).toMatch(/Opens\s+no site\s+Closes\s+east\s+Moves\s+1 customer, with 50\s%/);
  expect(await text('#moves tbody')).toMatch(/^left\s+east\s+middle\s+1$/);

  await button('Network').click();
  await searching(() => button('Force closed: middle').click());
  await button('Keep').click();
  await button('Scenarios').click();
  const asBefore = async () => {
    await until(
      '#scenarios',
      /Today\s+Best.*1 site.*middle must be closed.*Total cost\s+58\s+30\s+40\s+Against today\s+−48\.3\s%\s+−28\s+−31\.0\s%/s,
    );
    expect([await text('#objective'), await text('#verdict')]).toEqual(['40', 'Best possible']);
  };
  await asBefore();
  const { Scenarios } = sheetsOf(await download('The scenarios as a workbook'));
  expect(Scenarios.map(({ scenario, change }) => [scenario, change])).toEqual([
    ['baseline', undefined],
    ['Best', -28],
    ['1 site', -18],
  ]);

  await until('#keeping', /^Kept/);
  await page.reload();
  await asBefore();
  const saved = await download('Save');
  await button('New').click();
  await choose({ 'renamed.json': saved });
  await button('Scenarios').click();
  await asBefore();
  await button('Show: Best').click();
  await solve();
  expect(await text('#objective')).toBe('30');
  await button('Data').click();
  await until('main', /shops\.csv.*left\s+1\s+-10/s);
});

test('a saved study of version 1 opens and solves; a newer one is refused, and nothing is lost', async () => {
  const { text, button, until, choose, solve } = await open();
  await choose({ 'sample.json': SAMPLE }, '#open-study');
  await until('#saving', /^0\.0\s%/);
  await choose({ 'newer.json': JSON.stringify({ ...JSON.parse(SAMPLE), version: 2 }) }, '#open-study');
  await until('#trouble', /newer\.json is a study of version 2/);
  await button('Undo: middle').click();
  await until('#objective', /^30$/);
  await solve();
  expect(await text('#trouble')).toBe('');
});

test('a difference between plans with open gaps is shown as a range', async () => {
  const { page, text, button, load, solve, searching } = await open();
  await load(twoSites());
  await solve();
  await page.route(/v1\/solve/, async (route) => {
    const result = JSON.parse((await (await route.fetch()).text()).trim().split('\n').at(-1));
    await route.fulfill({ body: `${JSON.stringify({ ...result, status: 'feasible', lowerBound: 0, gap: 1 })}\n` });
  });
  await searching(() => button('Force closed: middle').click());
  expect(await text('#changes')).toMatch(/^−30 to \+10 \(−100\.0\s% to \+33\.3\s%\)/);
  expect(await text('#verdict')).toMatch(/up to 100\s% cheaper/);
});

test('two tabs leave one whole study, that of the last change', async () => {
  const { page, text, button, until, load, solve } = await open();
  await load(twoSites());
  await solve();
  await until('#keeping', /^Kept/);
  const other = await page.context().newPage();
  other.on('dialog', (dialog) => dialog.accept());
  await other.goto(page.url());
  await other.getByRole('button', { name: 'New' }).click();
  await other.getByText('Or try an example').waitFor();
  await other.waitForTimeout(300);
  await other.close();
  await button('Keep').click();
  await until('#keeping', /^Kept/);
  await page.reload();
  expect(await text('#objective')).toBe('30');
});

test.each([
  ['has no storage', () => Object.defineProperty(window, 'indexedDB', { value: undefined })],
  [
    'runs out of room',
    () =>
      Object.assign(IDBObjectStore.prototype, {
        put() {
          throw new DOMException('', 'QuotaExceededError');
        },
      }),
  ],
])('a browser that %s is reported, and the page works on', async (_, before) => {
  const { text, until, load, solve } = await open({ before });
  await load(twoSites());
  await solve();
  expect(await text('#objective')).toBe('30');
  await until('#trouble', /not keeping your work/);
});
