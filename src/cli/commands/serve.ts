import type { Command } from 'commander';
import { examples } from '../flags.js';

export function addServe(program: Command): void {
  program
    .command('serve')
    .description("serve the API, its docs at /docs and the planner's page at /")
    .option('--host <host>', 'sets HOST; 127.0.0.1 by default')
    .option('--port <port>', 'sets PORT; 3000 by default, and 0 picks a free one')
    .option('--workers <number>', 'sets CFLP_WORKERS; the cores available by default')
    .addHelpText('after', examples('cflp serve', 'CFLP_API_KEYS=secret cflp serve --host 0.0.0.0 --port 8080'))
    .action(async (options: { host?: string; port?: string; workers?: string }) => {
      const { env } = process;
      const { host = env.HOST, port = env.PORT, workers = env.CFLP_WORKERS } = options;
      const { serve } = await import('../../http/serve.js');
      await serve({ ...env, HOST: host, PORT: port, CFLP_WORKERS: workers });
    });
}
