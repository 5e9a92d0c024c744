import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { ConfigError, readEnvironment } from './config.js';
import { HttpServer } from './server.js';
import { createService } from './service.js';

/** Resolves once it listens, with warm workers. On SIGTERM or SIGINT it drains, and the process then exits. */
export async function serve(env: NodeJS.ProcessEnv = process.env): Promise<void> {
  const { host, port, config } = readEnvironment(env);
  const service = createService(config);
  const http = new HttpServer(service);
  try {
    await service.started;
    await once(http.server.listen(port, host), 'listening').catch((error: Error) => {
      throw new ConfigError(`Cannot listen on HOST ${host} and PORT ${port}: ${error.message}`);
    });
  } catch (error) {
    await service.close();
    throw error;
  }

  // Not `once`: npm passes a terminal's Ctrl-C on, so one keystroke can arrive twice.
  for (const signal of ['SIGTERM', 'SIGINT']) process.on(signal, () => http.drain());
  const url = `http://${host.includes(':') ? `[${host}]` : host}:${(http.server.address() as AddressInfo).port}`;
  service.log.info({ url, workers: config.workers }, 'listening');
}
