import { createHash, timingSafeEqual } from 'node:crypto';
import cors from 'cors';
import type { RequestHandler } from 'express';
import { ApiError } from '../contract/error.js';

const pass: RequestHandler = (_req, _res, next) => next();

const digest = (key: string) => createHash('sha256').update(key).digest();

/** Compares digests, and with every key, so that the time taken tells nothing of any key or its length. */
export function requireKey(keys: readonly string[]): RequestHandler {
  if (keys.length === 0) return pass;
  const digests = keys.map(digest);
  return (req, res, next) => {
    const given = digest(/^Bearer +(\S+)$/i.exec(req.get('Authorization') ?? '')?.[1] ?? '');
    if (digests.filter((known) => timingSafeEqual(known, given)).length > 0) return next();
    res.set('WWW-Authenticate', 'Bearer');
    throw new ApiError(401, 'This server needs a valid API key, sent as "Authorization: Bearer KEY".');
  };
}

export function allowOrigins(origins: readonly string[]): RequestHandler {
  if (origins.length === 0) return pass;
  return cors({
    origin: origins.includes('*') ? '*' : [...origins],
    methods: ['GET', 'HEAD', 'POST'],
    exposedHeaders: ['Retry-After', 'X-Request-Id', 'X-Cflp-Status', 'X-Cflp-Warnings'],
    maxAge: 600,
  });
}
