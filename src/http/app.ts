import type { Express } from 'express';
import { type AppConfig, resolveConfig } from './config.js';
import { createService } from './service.js';

export type { AppConfig };

export interface App extends Express {
  /** Refuses new work, answers running solves with their best plan, and ends the worker threads. */
  close(): Promise<void>;
}

/** The whole service as an Express app. Mount it before any body parser: it reads request bodies itself. */
export function createApp(config: AppConfig = {}): App {
  const { app, started, close } = createService(resolveConfig(config));
  // If no worker can start, each request is told so.
  started.catch(() => {});
  return Object.assign(app, { close });
}
