import { describe, expect, test } from 'vitest';
import { twoSites, useBrowser } from './page-driver.js';

describe('behind a path prefix, with an API key', () => {
  const open = useBrowser({ apiKeys: ['right-key'] }, '/tools/cflp/');

  test('the page asks for the key, goes on with it, and keeps it out of the curl command', async () => {
    const { page, text, button, until, choose, solve, download } = await open();
    await choose({ 'case.json': JSON.stringify(twoSites()) });
    await page.getByLabel('API key').fill('wrong-key');
    await button('Use key').click();
    await until('#trouble', /refused/);
    await page.getByLabel('API key').fill('right-key');
    await button('Use key').click();
    await solve();
    expect(await text('#objective')).toBe('30');
    expect(String(await download('Save'))).not.toContain('right-key');
    await button('Download').click();
    await button('The request, as a curl command').click();
    const command = await page.getByLabel('Copy this command').inputValue();
    expect(command).toContain('/tools/cflp/v1/solve');
    expect(command).toContain('$CFLP_API_KEY');
    expect(command).not.toContain('right-key');
  });
});

describe.each(['/', '/tools/cflp/'])('Swagger UI under %s', (prefix) => {
  const open = useBrowser({}, prefix);

  test('"Try it out" solves the example', async () => {
    const { page, button, until } = await open();
    await page.getByRole('link', { name: 'API docs' }).click();
    await page.getByText('Solve an instance', { exact: true }).click();
    const answer = page.waitForResponse(/v1\/solve/);
    await button('Execute').click();
    expect((await answer).status()).toBe(200);
    await until('.live-responses-table', /"objective": 735/);
  });
});
