// The entry point of a worker thread.
import { parentPort, workerData } from 'node:worker_threads';
import { search } from '../../search/search.js';
import { work } from './work.js';

if (parentPort) await work(parentPort, search, workerData.warmUpSeconds);
