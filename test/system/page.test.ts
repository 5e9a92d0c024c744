import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { twoSites, useBrowser } from './page-driver.js';

const LAND = [0xfb, 0xfb, 0xf8];
const FIRST_SITE = [0x2f, 0x6d, 0xb5];
const TROUBLE = [0xc6, 0x2f, 0x2f];
const SLOW = { timeout: 20_000 };

const open = useBrowser();

test('solves the Europe example in one click, and exports the plan on show', async () => {
  const { page, text, button, figure, searching, download, pixels } = await open();
  await searching(() => button('Europe').click());
  const plan = JSON.parse(await download('JSON'));
  expect(await figure('#objective')).toBe(Math.round(plan.objective));
  expect(await figure('#mean-distance')).toBe(Math.round(plan.solution.service.meanDistance));
  expect(await text('#costs')).toContain(Math.round(plan.solution.cost.transport).toLocaleString('en'));
  expect(await page.locator('#sites .gauge').count()).toBe(plan.solution.facilities.length);
  expect(await page.locator('#progress path[d^="M"]').count()).toBe(2);
  const [{ distance, share }] = plan.solution.service.within;
  await page.getByLabel('Within (km)').fill(`${distance}`);
  expect(await figure('#within')).toBe(Math.floor(1000 * share) / 10);
  await expect.poll(() => pixels(LAND), SLOW).toBeGreaterThan(50_000);
  await expect.poll(() => pixels(FIRST_SITE), SLOW).toBeGreaterThan(50);
  await page.getByLabel('Find a site').fill('Krakow');
  expect(await page.locator('#sites tbody th').allInnerTexts()).toEqual(['Kraków DC']);

  const { length } = plan.solution.assignments;
  expect(`${await download('Who serves whom, as CSV')}`.trim().split('\n')).toHaveLength(length + 1);
  const { features } = JSON.parse(await download('GeoJSON'));
  expect(features.filter(({ properties }) => properties.kind === 'flow')).toHaveLength(length);
  const picture = await download('The map as a picture');
  expect(`${picture.subarray(1, 4)}`).toBe('PNG');
  expect(picture.length).toBeGreaterThan(100_000);
});

test('shows plans while it searches; Stop keeps the best and frees the only worker', async () => {
  const { page, text, button, figure, until, load, solve, download } = await open();
  await page.route(
    /v1\/solve/,
    (route) => {
      const settings = { algorithm: 'blind', timeLimitSeconds: 600 };
      return route.continue({ postData: { ...route.request().postDataJSON(), settings } });
    },
    { times: 1 },
  );
  await button('Large').click();
  await until('#objective', /\d/);
  expect(await text('#verdict')).toBe('Searching…');
  const seen = await figure('#objective');
  await button('Stop').click();
  await until('#verdict', /cheaper/);
  expect(await figure('#objective')).toBeLessThanOrEqual(seen);
  expect(JSON.parse(await download('JSON')).solution.assignments).toHaveLength(10_000);

  await button('New').click();
  await load(twoSites());
  await solve();
  expect(await text('#objective')).toBe('30');
});

test('a site is forced, edited and added on the map, and each change is shown', async () => {
  const { page, text, button, until, load, solve, searching } = await open();
  await load(twoSites());
  await solve();
  await page.locator('#map').click();
  await until('#card', /middle.*Load\s+2 \(50\s%\)/s);
  await searching(() => page.locator('#card').getByText('Force closed').click());
  expect(await text('#changes')).toMatch(/\+10 \(\+33\.3\s%\).*Opens east\. Closes middle\./s);
  await searching(() => button('Undo: middle').click());
  expect(await text('#changes')).toMatch(/−10 \(−25\.0\s%\)/);

  await page.locator('#card').getByText('Edit').click();
  await page.getByRole('dialog').getByLabel('Capacity').fill('1');
  await page.getByRole('dialog').getByLabel('Fixed cost').fill('3');
  await searching(() => button('Apply').click());
  expect(await text('#objective')).toBe('35');

  await button('Add a site').click();
  const { height } = await page.locator('#map').boundingBox();
  await page.locator('#map').click({ position: { x: 36, y: height / 2 } });
  expect(Number(await page.getByLabel('x', { exact: true }).inputValue())).toBeCloseTo(-10, 0);
  await page.getByLabel('x', { exact: true }).fill('-10');
  await page.getByLabel('y', { exact: true }).fill('0');
  await page.getByRole('dialog').getByLabel('Fixed cost').fill('1');
  await searching(() => button('Add the site').click());
  expect(await text('#objective')).toBe('14');
  expect(await text('#changes')).toContain('Opens New site 1.');
});

test('a changed rule makes the result out of date; miles, detour, budget and service levels reach the search', async () => {
  const { page, text, button, load, solve, download } = await open();
  const site = (id, lon) => ({ id, fixedCost: 1000, lat: 0, lon });
  const customers = [0, 1].map((lon) => ({ demand: 2 - lon, lat: 0, lon }));
  await load({ facilities: [site('a', 0), site('b', 1)], customers, costs: { type: 'distance', rate: 1 } });
  await solve();
  expect([await text('#objective'), await text('#verdict')]).toEqual(['1,111', 'Best possible']);
  await page.getByLabel('Detour factor').fill('2');
  expect(await text('#verdict')).toBe('Out of date');
  await button('Undo the changes').click();
  expect([await text('#verdict'), await page.getByLabel('Detour factor').inputValue()]).toEqual(['Best possible', '']);

  await page.getByLabel('Detour factor').fill('2');
  await page.getByLabel('Distances in').selectOption('miles');
  await solve();
  expect(await text('#objective')).toBe('1,138');
  await button('Add a service level').click();
  await page.getByLabel('% of demand').fill('90');
  await page.getByLabel('within (mi)', { exact: true }).fill('100');
  await solve();
  expect([await text('#objective'), await text('#within')]).toEqual(['2,000', '100\u00a0%']);
  await page.getByLabel('Budget').fill('1500');
  await solve();
  expect(JSON.parse(await download('JSON')).status).toBe('infeasible');
});

test('solving, what-if and the map work by keyboard, and rows stay put under the focus', async () => {
  const { page, text, until, load, searching } = await open();
  await load(twoSites());
  await searching(() => page.getByLabel('Most sites').press('Enter'));
  await page.getByLabel('Find a site').press('Tab');
  await page.keyboard.press('Tab');
  await searching(() => page.keyboard.press('Enter'));
  expect(await text('#objective')).toBe('40');
  expect(await page.locator(':focus[aria-pressed="true"]').getAttribute('aria-label')).toBe('Force closed: middle');
  expect(await text('#sites tbody')).toMatch(/^middle/);

  await page.locator('#map').press('ArrowLeft');
  await until('#sites tbody', /^east/);
  const { width, height } = await page.locator('#map').boundingBox();
  await page.locator('#map').hover({ position: { x: width / 2 + 60, y: height / 2 } });
  await until('#card', /middle/);
});

test('an impossible case is explained and marked; a cost for unserved demand resolves it', async () => {
  const { page, text, button, load, solve, pixels } = await open();
  await load(twoSites("it's $HOME"));
  await solve();
  expect(await pixels(TROUBLE)).toBe(0);
  await page.getByLabel('Longest delivery').fill('5');
  await solve();
  expect(await text('#messages')).toMatch(/No network can meet.*"left"/s);
  await expect.poll(() => pixels(TROUBLE), SLOW).toBeGreaterThan(10);

  await page.getByLabel('Unserved cost').fill('100');
  await solve();
  expect(await text('#objective')).toBe('122');
  expect(await text('#unserved')).toBe('1 unit unserved at 1 customer: left.');
  expect(await text('#messages')).toBe('');

  await button('Download').click();
  await button('The request, as a curl command').click();
  const { stdout } = await promisify(execFile)('sh', ['-c', await page.getByLabel('Copy this command').inputValue()]);
  expect(JSON.parse(stdout).objective).toBe(122);
});

test.each([320, 800])('every view fits a screen %i pixels wide, long ids included', async (width) => {
  const { page, button, choose, until, load, solve, searching } = await open({ width });
  const long = 'x'.repeat(300);
  await load(twoSites(long));
  await solve();
  await button('Keep').click();
  await searching(() => button(`Force closed: ${long}`).click());
  expect((await page.locator('#map').boundingBox()).height).toBeGreaterThan(300);
  await button('Against today').click();
  await choose({ 'today.csv': `site\n${long}` }, '#today-file');
  await until('#today-changes', long);
  await button('How many sites?').click();
  await solve();
  for (const view of ['How many sites?', 'Data', 'Network', 'Against today', 'Scenarios']) {
    await button(view).click();
    const overflow = await page.evaluate(() =>
      [...document.querySelectorAll('html, main')].map((box) => box.scrollWidth - box.clientWidth),
    );
    expect([view, overflow]).toEqual([view, [0, 0]]);
  }
});
