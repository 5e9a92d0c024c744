import { now } from '../clock.js';

const MAX_TIMER_MS = 2 ** 31 - 1;

/** One timer, set by `now()`, that lets any message that has already arrived be read before it fires. */
export class Deadline {
  /** Infinity while it is not set. */
  at = Infinity;
  private timer?: NodeJS.Timeout;

  set(at: number, onMissed: () => void): void {
    this.clear();
    this.at = at;
    const check = () => {
      if (this.timer !== timer) return;
      this.clear();
      if (now() + 1 < at) this.set(at, onMissed);
      else onMissed();
    };
    const timer = setTimeout(() => setImmediate(check), Math.max(0, Math.min(at - now(), MAX_TIMER_MS)));
    this.timer = timer;
  }

  /** Keeps the one already set, if that is sooner. */
  shorten(at: number, onMissed: () => void): void {
    if (at < this.at) this.set(at, onMissed);
  }

  clear(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.at = Infinity;
  }
}
