import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import writeExcelFile from 'write-excel-file/node';
import { twoSites, useBrowser } from './page-driver.js';

const SITES = 'Name;Capacity;Fixed Cost;x;y\n007;4;10,5;0;0\neast;8;20;8;0\n';
const SHOPS = 'id,demand,x,y\nleft,1,-10,0\nright,1,10,0\n';

const open = useBrowser();

test('dropped tables need only a rate', async () => {
  const { page, text, button, until, solve } = await open();
  const dataTransfer = await page.evaluateHandle(
    (files) => {
      const transfer = new DataTransfer();
      for (const [name, content] of Object.entries(files)) transfer.items.add(new File([content], name));
      return transfer;
    },
    { 'sites.csv': SITES, 'shops.csv': SHOPS },
  );
  await page.dispatchEvent('#map', 'drop', { dataTransfer });
  await page.getByLabel('Cost per unit and km').fill('2');
  await button('Load files').click();
  await until('#title', 'sites.csv, shops.csv');
  await solve();
  expect(await text('#objective')).toBe('50.5');
  expect(await text('#sites')).toMatch(/^007/);
});

test('customers alone are enough, and a doubt about a column is settled on the page', async () => {
  const { page, text, button, until, choose, solve } = await open();
  await choose({ 'shops.csv': 'id,name,people,x,y\n1,Left,1,-10,0\n2,Right,3,10,0\n' });
  await page.getByLabel('Cost per unit and km').fill('1');
  await page.getByLabel('Candidate sites').selectOption('true');
  await page.getByLabel("New site's fixed cost").fill('30');
  await button('Load files').click();
  await until('#problem', /customers\.demand=people/);
  await page.getByLabel('What the files mean').fill('customers.demand=people');
  await button('Load files').click();
  await until('#title', 'shops.csv');
  await solve();
  expect(await text('#objective')).toBe('50');
  expect(await text('#sites')).toMatch(/^Right \(at:2\)/);
});

test('one workbook gives the sites, the customers and the costs', async () => {
  const { page, text, button, until, choose, solve } = await open();
  const sheet = (name, ...rows) => ({ sheet: name, data: rows });
  const workbook = await writeExcelFile([
    sheet('Customers', ['id', 'demand'], ['york', 3]),
    sheet('Sites', ['id', 'fixed cost'], ['leeds', 10]),
    sheet('Costs', ['facility', 'customer', 'cost'], ['leeds', 'york', 2]),
  ]).toBuffer();
  await choose({ 'network.xlsx': workbook });
  await page.getByLabel('Contents of network.xlsx').selectOption('facilities+customers+costs');
  await page.getByLabel('Each cost in the table').selectOption('unit');
  await button('Load files').click();
  await until('#title', 'network.xlsx');
  await solve();
  expect(await text('#objective')).toBe('16');
});

test('an input error names the file and the row, and the corrected file loads', async () => {
  const { page, text, button, until, choose } = await open();
  await until('#title', 'Europe');
  await choose({ 'sites.csv': SITES, 'shops.csv': SHOPS.replace('right,1', 'right,lots') });
  await page.getByLabel('Cost per unit and km').fill('1');
  await button('Load files').click();
  await until('#problem', /shops\.csv.*row 3.*demand/s);
  expect(await text('#title')).toBe('Europe');
  await choose({ 'shops.csv': SHOPS });
  await until('#size', '2 sites, 2 customers');
  expect(await text('#problem')).toBe('');
});

test('benchmark text has no map, and everything else', async () => {
  const { page, text, button, until, choose, solve } = await open();
  await choose({ 'tiny.txt.gz': gzipSync('2 2\n90 400\n70 250\n40 40 360\n45 360 45\n') });
  await page.getByLabel('Contents of tiny.txt.gz').selectOption('orlib');
  await button('Load files').click();
  await until('#title', 'tiny.txt.gz');
  await solve();
  expect(await text('#objective')).toBe('735');
  expect(await page.locator('#map').isVisible()).toBe(false);
  expect(await button('GeoJSON').isDisabled()).toBe(true);
  await button('Force closed: 2').click();
  await until('#changes', /\+65/);
});

test("a JSON request's own settings reach the form and the solve", async () => {
  const { page, until, choose, solve, download } = await open();
  const settings = { algorithm: 'tabu-search', alpha: 0.25, timeLimitSeconds: 1, seed: 9 };
  await choose({ 'request.json': JSON.stringify({ instance: { ...twoSites(), sourcing: 'multi' }, settings }) });
  await until('#title', 'Two sites');
  expect(await page.getByLabel('Sourcing').inputValue()).toBe('multi');
  await solve();
  expect(JSON.parse(await download('JSON')).settings).toMatchObject(settings);
});

test('markup in an id, a name or a file name stays text', async () => {
  const markup = '<img src=x onerror=alert(1)><b>bold</b>';
  const { page, button, until, choose, solve } = await open();
  const shown = async (selector) => {
    await until(selector, '<img src=x');
    expect(await page.locator('img[src="x"], b').count()).toBe(0);
  };
  const instance = { ...twoSites(markup), name: markup };
  instance.customers[0].id = markup;
  await choose({ '<img src=x>.json': JSON.stringify(instance) });
  await shown('#upload-list');
  await shown('#title');
  await solve();
  await shown('#sites');
  await page.locator('#map').hover();
  await shown('#card');
  await button(`Force closed: ${markup}`).click();
  await shown('#what-ifs');
  await shown('#changes');
  await until('#verdict', /Optimal/);
  await page.getByLabel('Max distance').fill('5');
  await solve(/Infeasible/);
  await shown('#reasons');
  instance.facilities[1].id = markup;
  await choose({ 'twice.json': JSON.stringify(instance) });
  await shown('#problem');
});
