import { type Source, UsageError } from '../source/diagnostic.js';
import type { Driver, Workspace } from '../pipeline/driver.js';
import { alternatives } from '../source/wording.js';
import { specificationsOf } from './flat/java.js';

/** The drivers that a manifest may name. Each has a folder here, and is loaded only when a language needs it. */
const DRIVERS = new Map<string, () => Promise<{ driver: unknown }>>([
  ['program', () => import('./program/driver.js')],
  ['editor', () => import('./editor/driver.js')],
  ['scr', () => import('./scr/driver.js')],
  ['architecture', () => import('./architecture/driver.js')],
  ['flat', () => import('./flat/driver.js')],
  ['art', () => import('./art/driver.js')],
  ['query', () => import('./architecture/query-driver.js')],
]);

/** The text that a driver's language is to parse, which may lie within a file of another language. */
export function programText(driver: string, source: Source, workspace?: Workspace): Source {
  return driver === 'flat' ? specificationsOf(source, workspace) : source;
}

export async function loadDriver(name: string): Promise<Driver> {
  const load = DRIVERS.get(name);
  if (!load) throw new UsageError(`unknown driver '${name}': it must be ${alternatives([...DRIVERS.keys()])}`);
  return (await load()).driver as Driver;
}
