import type { Limits } from '../../contract/limits.js';
import type { SolveRequest } from '../../contract/request.js';
import type { Network } from '../../model/network.js';
import { resolveSettings } from '../../search/settings.js';
import type { Settings } from '../../search/types.js';

/** The settings that steer a request's search. The default time limit, too, is within the server's. */
export function effectiveSettings(network: Network, request: SolveRequest, { maxTimeLimitSeconds }: Limits): Settings {
  const { referenceObjective: _reference, streamPlans: _stream, ...given } = request.settings;
  const settings = resolveSettings(network, given);
  if (settings.timeLimitSeconds <= maxTimeLimitSeconds) return settings;
  return resolveSettings(network, { ...given, timeLimitSeconds: maxTimeLimitSeconds });
}
