import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import writeExcelFile from 'write-excel-file/node';
import { TABLES, twoSites, useBrowser } from './page-driver.js';

const PLANT = [0x1c, 0x27, 0x33];

const open = useBrowser();

test('dropped tables need only a rate, and there is one box for it', async () => {
  const { page, text, button, until, solve } = await open();
  const dataTransfer = await page.evaluateHandle(
    (files) => {
      const transfer = new DataTransfer();
      for (const [name, content] of Object.entries(files)) transfer.items.add(new File([content], name));
      return transfer;
    },
    { ...TABLES, 'sites.csv': 'Name;Capacity;Fixed Cost;x;y\n007;4;10,5;0;0\neast;8;20;8;0\n' },
  );
  await button('Europe').waitFor();
  await page.dispatchEvent('main', 'drop', { dataTransfer });
  await until('#data-state', /2 customers with a demand of 2, 2 sites/);
  await button('Go on').click();
  await page.locator('input:focus:invalid').fill('2');
  expect(await page.getByLabel(/cost per unit and|rate/i).count()).toBe(1);
  await solve();
  expect(await text('#objective')).toBe('50.5');
  expect(await text('#sites tbody')).toMatch(/^007/);
});

test('files that cannot be read yet are never passed over for the data before them', async () => {
  const { page, text, button, until, choose, solve } = await open();
  await choose(TABLES);
  await page.getByLabel('Cost per unit and').fill('1');
  await solve();
  await button('Data').click();
  await choose({ 'shops.csv': TABLES['shops.csv'].replace('right,1', 'right,lots') });
  await until('#data-state', /shops\.csv.*row 3.*demand/s);
  expect(await page.locator('#solve').isDisabled()).toBe(true);
  await choose({ 'shops.csv': 'id,demand,postcode\nleft,1,AB1\n' });
  await until('#data-state', /no coordinates.*latitude and longitude.*table of distances/s);
  await choose({ 'shops.csv': TABLES['shops.csv'].replace('right,1', 'right,3') });
  await until('#data-state', /demand of 4/);
  await button('Network').click();
  expect([await text('#objective'), await text('#verdict')]).toEqual(['30', 'Out of date']);
  await solve();
  expect(await text('#objective')).toBe('44');
});

test('the template solves as it is', async () => {
  const { page, text, until, choose, solve } = await open();
  const link = await page.getByRole('link', { name: 'Download a template' }).evaluate(({ href }) => href);
  await choose({ 'template.xlsx': await (await fetch(link)).arrayBuffer() });
  await page.getByLabel('Cost per unit and km').fill('0.1');
  expect(await text('main')).not.toContain('assumptions');
  await solve();
  await until('#saving', /^−/);
  expect(await text('#open')).toBe('2');
});

test('one workbook gives costs, distances, sizes, minimum loads, groups, plants and inbound costs', async () => {
  const { page, text, until, choose, solve } = await open();
  const sheet = (name, ...rows) => ({ sheet: name, data: rows });
  const workbook = await writeExcelFile([
    sheet('Customers', ['id', 'demand'], ['york', 3]),
    sheet(
      'Sites',
      ['id', 'size', 'capacity', 'fixed cost', 'min load'],
      ['leeds', 'small', 2, 5, 0],
      ['leeds', 'large', 9, 10, 0],
      ['hull', null, 9, 1, 4],
      ['bath', null, 9, 1, 0],
    ),
    sheet('Costs', ['site', 'york'], ['leeds', 2], ['hull', 2], ['bath', 2]),
    sheet('Distances', ['from', 'to', 'km'], ['leeds', 'york', 40], ['hull', 'york', 60], ['bath', 'york', 300]),
    sheet('Groups', ['id', 'max', 'members'], ['south', 0, 'bath']),
    sheet('Plants', ['id', 'fixed cost'], ['mill', 100]),
    sheet('Inbound', ['plant', 'site', 'cost'], ['mill', 'leeds', 7], ['mill', 'hull', 7], ['mill', 'bath', 7]),
  ]).toBuffer();
  await choose({ 'network.xlsx': workbook });
  await until('#data-state', /1 customer with a demand of 3, 3 sites, 1 plant/);
  await page.getByLabel('Each cost in the table').selectOption('unit');
  await solve();
  expect(await text('#objective')).toBe('137');
  expect(await text('#mean-distance')).toMatch(/^40/);
  expect(await text('#costs')).toMatch(/Plants\s+100.*Inbound transport\s+21/s);
  expect(await text('#sites tbody')).toMatch(/^leeds\s+large\s+3/);
  expect(await text('#groups tbody')).toMatch(/^south\s+0/);
});

test('the map shows a plant and its flow to a site', async () => {
  const { page, until, load, solve, pixels } = await open();
  const plants = [
    { id: 'mill', x: 0, y: 6 },
    { id: 'other', x: 0, y: -6, fixedCost: 99 },
  ];
  await load({ ...twoSites(), plants, inboundCosts: { type: 'distance', rate: 1 } });
  const inkBetween = () =>
    page.locator('#map-picture').evaluate((canvas) => {
      const { data } = canvas.getContext('2d').getImageData(0, canvas.height / 2 - 60, canvas.width, 1);
      return data.filter((value, at) => at % 4 === 3 && value > 0).length;
    });
  await expect.poll(() => pixels(PLANT)).toBeGreaterThan(0);
  expect(await inkBetween()).toBe(0);
  await solve();
  await expect.poll(inkBetween).toBeGreaterThan(2);
  await page.locator('#plants').getByText('mill').hover();
  await until('#card', /mill\s+Plant\s+open.*Load\s+2/s);
});

test('benchmark text has no map, and everything else', async () => {
  const { page, text, button, choose, solve, searching } = await open();
  await choose({ 'tiny.txt.gz': gzipSync('2 2\n90 400\n70 250\n40 40 360\n45 360 45\n') });
  await page.getByLabel('What tiny.txt.gz holds').selectOption('orlib');
  await solve();
  expect(await text('#objective')).toBe('735');
  expect(await page.locator('#map').count()).toBe(0);
  await searching(() => button('Force closed: 2').click());
  expect(await text('#changes')).toContain('+65');
});

test("a JSON request's own settings reach the form and the search", async () => {
  const { page, load, solve, download } = await open();
  const settings = { algorithm: 'tabu-search', alpha: 0.25, timeLimitSeconds: 1, seed: 9 };
  await load({ instance: { ...twoSites(), sourcing: 'multi' }, settings });
  expect(await page.getByLabel('A customer is served by').inputValue()).toBe('multi');
  await solve();
  expect(JSON.parse(await download('JSON')).settings).toMatchObject(settings);
});

test('markup in an id, a header, a file name or a scenario stays text', async () => {
  const markup = '<img src=x onerror=alert(1)><b>bold</b>';
  const { page, button, until, choose, solve, searching } = await open();
  const shown = async (selector) => {
    await until(selector, '<img src=x');
    expect(await page.locator('img[src="x"], b').count()).toBe(0);
  };
  await choose({
    '<img src=x> shops.csv': TABLES['shops.csv'].replace('left', markup).replace('demand', markup),
    'sites.csv': TABLES['sites.csv'].replace('middle', markup),
  });
  await shown('#data-state');
  await button(`“${markup}” is the demand`).click();
  await shown('.table-card >> nth=0');
  await page.getByLabel('Cost per unit and').fill('1');
  await solve();
  await shown('#sites');
  await page.locator('#map').hover();
  await shown('#card');
  await searching(() => button(`Force closed: ${markup}`).click());
  await shown('#edits');
  await shown('#changes');
  await page.getByLabel('Keep this plan').fill(markup);
  await button('Keep').click();
  await button('Scenarios').click();
  await shown('#scenarios');
  await page.getByLabel('Longest delivery').fill('5');
  await solve();
  await shown('#messages');
});
