import { cpus } from 'node:os';
import { availableCores } from '../../runtime/pool/cores.js';
import { packageVersion } from '../version.js';
import type { Origin } from './experiment.js';

/** A server tells neither its machine nor its version, and each run may meet another replica. */
export function originOf(isRemote: boolean, runsAtATime: number): Origin {
  if (isRemote) return { machine: null, serviceVersion: null, runsAtATime };
  const machine = {
    cpu: cpus()[0]?.model.trim() || 'unknown',
    cores: availableCores(),
    platform: `${process.platform} ${process.arch}`,
    node: process.versions.node,
  };
  return { machine, serviceVersion: packageVersion(), runsAtATime };
}
