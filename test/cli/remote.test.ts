import { describe, expect, it, onTestFinished } from 'vitest';
import { createApp } from '../../src/index.js';
import { generateInstance } from '../../src/input/generate.js';
import { cflp, listen, SMALL, SMALL_OPTIMUM, start } from './support.js';

function serveApp(config = {}) {
  const app = createApp({ workers: 1, ...config });
  onTestFinished(() => app.close());
  return listen(app);
}

describe('--url, on a real server', () => {
  it('solves with a key, and tells a wrong key from bad input', async () => {
    const url = await serveApp({ apiKeys: ['sesame'], maxBodyBytes: 10_000 });
    const env = { CFLP_API_KEY: 'sesame' };
    const [solved, keyless, invalid, large] = await Promise.all([
      cflp(['solve', SMALL, '--url', `${url}/`, '--json'], { env }),
      cflp(['solve', SMALL, '--url', url]),
      cflp(['solve', SMALL, '--url', url, '--alpha', '2'], { env }),
      cflp(['solve', '--url', url], { env, input: ' '.repeat(8_000_000) }),
    ]);
    expect(JSON.parse(solved.stdout)).toMatchObject({ status: 'optimal', objective: SMALL_OPTIMUM });
    expect(JSON.parse(solved.stdout)).not.toHaveProperty('type');
    expect(keyless).toMatchObject({ code: 1, stderr: expect.stringContaining('CFLP_API_KEY') });
    expect(invalid).toMatchObject({ code: 2, stderr: expect.stringContaining('--alpha: ') });
    expect(large).toMatchObject({ code: 2, stderr: expect.stringContaining('CFLP_MAX_BODY_BYTES') });
  });

  it('gives a plan at Ctrl-C that costs what it says', async () => {
    const url = await serveApp();
    const instance = generateInstance({ facilities: 60, customers: 200 });
    const flags = '--algorithm blind --alpha 0.7 --gap-tolerance 0 --time-limit-seconds 600 --json'.split(' ');
    const input = JSON.stringify(instance);
    const { child, until, ended } = start(['solve', '--url', url, ...flags], { input, terminal: true });
    await until(/objective \d/);
    child.kill('SIGINT');
    const { code, stdout } = await ended;
    const { stopReason, objective, solution, trace } = JSON.parse(stdout);
    expect([code, stopReason, trace.at(-1).objective]).toEqual([0, 'shutdown', objective]);

    // The one worker must be free again for this.
    const check = await cflp(['evaluate', '--url', url, '--json'], { input: JSON.stringify({ instance, solution }) });
    expect(JSON.parse(check.stdout)).toMatchObject({ feasible: true, objective: expect.closeTo(objective, 6) });
  });
});
