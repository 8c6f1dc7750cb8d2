import { alternatives, UsageError } from '../source/diagnostic.js';
import type { Driver } from './driver.js';

/** The drivers that a manifest may name. Each has a folder here, and is loaded only when a language needs it. */
const DRIVERS = new Map<string, () => Promise<{ driver: unknown }>>([
  ['program', () => import('./program/driver.js')],
  ['editor', () => import('./editor/driver.js')],
  ['scr', () => import('./scr/driver.js')],
  ['architecture', () => import('./architecture/driver.js')],
  ['query', () => import('./architecture/query-driver.js')],
]);

export async function loadDriver(name: string): Promise<Driver> {
  const load = DRIVERS.get(name);
  if (!load) throw new UsageError(`unknown driver '${name}': it must be ${alternatives([...DRIVERS.keys()])}`);
  return (await load()).driver as Driver;
}
