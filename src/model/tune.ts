export const P: Record<string, number> = (globalThis as { TUNE?: Record<string, number> }).TUNE ?? {};
