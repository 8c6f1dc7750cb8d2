import { listArgument } from '../../engines/builtins/arguments.js';
import { type Entry, EXACT_INTEGER, type Port } from '../../horn/entry.js';
import { START } from '../../source/diagnostic.js';
import { positionOf } from '../../source/positions.js';
import { isStruct, list, type Struct, struct, type Term, Var } from '../../terms/term.js';
import { displayTerm } from '../../terms/write.js';
import type { Driver } from '../driver.js';
import { harness } from './harness.js';
import { run } from './run.js';
import { sample } from './sample.js';
import { INITIAL, type ScrSignature, STEP, type Variable } from './signature.js';

function portType(type: Term): Variable['type'] {
  if (isStruct(type, 'range', 2)) return { kind: 'integer', low: Number(type.args[0]), high: Number(type.args[1]) };
  if (isStruct(type, 'enum', 2)) return { kind: 'symbol', names: listArgument(type.args[1]).map(displayTerm) };
  return type === 'boolean' ? { kind: 'symbol', names: ['false', 'true'] } : (EXACT_INTEGER as Variable['type']);
}

function toVariable(term: Term): Variable {
  const [where, name, role, type, origin] = (term as Struct).args;
  return {
    name: displayTerm(name),
    monitored: role === 'monitored',
    given: origin === 'given',
    boolean: type === 'boolean',
    type: portType(type),
    ...(positionOf(where) ?? START),
  };
}

function portsOf(variables: Variable[]): Port[] {
  return variables.map(({ type }) => ({ variable: new Var(), type }));
}

/** An entry whose goal takes the machine, a list for each group of inputs, and the list of all new values. */
function entry(name: string, predicate: string, machine: Term, groups: Variable[][], variables: Variable[]): Entry {
  const [inputs, outputs] = [groups.map(portsOf), portsOf(variables)];
  const lists = [...inputs, outputs].map((ports) => list(ports.map(({ variable }) => variable)));
  return { name, goal: struct(predicate, machine, ...lists), inputs: inputs.flat(), outputs, usesStore: false };
}

/**
 * Runs `initial(Machine, Given, Values)` once, and `entry(Machine, Values0, Inputs, Values)` for each step.
 * `variables(Machine, Variables)` describes the values.
 */
export const driver: Driver<ScrSignature> = {
  accepts: ['json', 'format', 'inputs'],
  run,
  sample,
  harness,

  describe({ manifest, tree, ask }) {
    const found = new Var();
    const variables = listArgument(ask(found, struct('variables', tree, found))).map(toVariable);
    const given = variables.filter((variable) => variable.given);
    const monitored = variables.filter((variable) => variable.monitored);
    return {
      signature: { variables },
      entries: [
        entry(INITIAL, 'initial', tree, [given], variables),
        entry(STEP, manifest.entry, tree, [variables, monitored], variables),
      ],
    };
  },
};
