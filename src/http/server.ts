import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { setTimeout } from 'node:timers/promises';
import type { Service } from './service.js';
import { awaitingContinue } from './tasks.js';

/** Longer than a balancer keeps an idle connection, so that it is the balancer that closes one. */
const KEEP_ALIVE_MS = 65_000;
/** How long a shutdown waits for clients to read their answers. */
const FLUSH_MS = 10_000;

/** The socket side of the service. */
export class HttpServer {
  readonly server: Server;
  private readonly open = new Set<ServerResponse>();
  private draining?: Promise<void>;

  constructor(private readonly service: Service) {
    const handle = (req: IncomingMessage, res: ServerResponse) => {
      this.open.add(res);
      res.once('close', () => this.open.delete(res));
      service.app(req, res);
    };
    // TCP keep-alive finds the clients that vanish during a silent solve.
    const options = { keepAlive: true, keepAliveInitialDelay: 30_000, keepAliveTimeout: KEEP_ALIVE_MS };
    this.server = createServer(options, handle).on('checkContinue', (req, res) => {
      awaitingContinue.add(req);
      handle(req, res);
    });
    // Uploads are timed by their rate instead.
    this.server.requestTimeout = 0;
  }

  /** The port stays open, answering 503, until every answer is out: `close` would cut off one still being sent. */
  drain(): Promise<void> {
    this.draining ??= (async () => {
      const { service, server } = this;
      service.log.info('draining');
      await service.close();
      const sent = Promise.allSettled([...this.open].map((res) => once(res, 'close')));
      await Promise.race([sent, setTimeout(FLUSH_MS, undefined, { ref: false })]);
      server.close().closeAllConnections();
      await once(server, 'close');
      service.log.info('stopped');
    })();
    return this.draining;
  }
}
