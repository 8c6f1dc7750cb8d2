import { cyclesAmong } from '../graphs/graph.js';
import { instructionsOf, type Module } from './ir.js';

/** Whether some routine may call itself, and so need more stack than a process starts with. */
export function isRecursive({ routines }: Module): boolean {
  const callees = new Map(
    routines.map((routine) => [
      routine.name,
      instructionsOf(routine).flatMap(({ op, name }) => (op === 'call' ? [name!] : [])),
    ]),
  );
  return cyclesAmong([...callees.keys()], (name) => callees.get(name)!).length > 0;
}
