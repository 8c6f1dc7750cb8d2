import { machinePrimitives } from '../algebra/primitives.js';
import { builtins, callsATerm } from '../engines/builtins/index.js';
import { CONTROL_CONSTRUCTS } from '../horn/clause.js';
import { Runtime } from '../runtime/runtime.js';
import { silentStreams } from '../runtime/streams.js';
import { libraryPrimitives } from './library.js';

let provided: Set<string> | undefined;

/** The `name/arity` of each predicate that hls itself gives to a semantics. */
export function providedPredicates(): Set<string> {
  if (provided) return provided;
  const runtime = new Runtime(silentStreams());
  const tables = [builtins, machinePrimitives(runtime), libraryPrimitives(new Map())];
  return (provided = new Set([...tables.flatMap((table) => [...table.keys()]), 'closest_name/3', 'may_hint/0']));
}

export function isProvided(indicator: string): boolean {
  return providedPredicates().has(indicator) || callsATerm(indicator) || CONTROL_CONSTRUCTS.has(indicator);
}
