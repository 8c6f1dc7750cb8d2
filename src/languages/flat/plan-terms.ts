import { listArgument } from '../../engines/builtins/arguments.js';
import type { Entry } from '../../horn/entry.js';
import { freeAttributes } from '../../planner/branches.js';
import { type Attribute, type Problem, problemKey, type Step, type Subtask } from '../../planner/model.js';
import { type Diagnostic, errorAt, InputError } from '../../source/diagnostic.js';
import { positionOf } from '../../source/positions.js';
import { suggestion } from '../../source/spelling.js';
import { settled } from '../../terms/copy.js';
import { CONS, Float, freshVariables, isStruct, list, NIL, Struct, struct, type Term } from '../../terms/term.js';
import type { UserModule } from '../../pipeline/driver.js';
import {
  argumentsOf,
  type Derived,
  type Implemented,
  localName,
  type Port,
  prefixOf,
  type Relation,
  startOf,
} from './attribute-model.js';
import { Cells } from './cells.js';
import { crossCheck } from './conflicts.js';
import { implementationIn } from './foreign.js';
import { literalValue } from './literals.js';
import { type FlatSignature, type Interface, isBranch, MAIN, PEEK, type Tree, type Variable } from './signature.js';
import type { Synthesis } from './synthesis.js';

const term = (name: string, ...args: Term[]): Term => settled(name, args);
const listOf = (items: Term[]): Term => items.reduceRight((rest, item) => settled(CONS, [item, rest]), NIL);

/** Writes a plan as the terms that semantics/flat/plan gives a meaning to. */
class PlanWriter {
  readonly signature: FlatSignature;
  readonly diagnostics = new Map<Term, Diagnostic>();
  readonly tasks: { name: string; task: Term; inputs: number; outputs: number }[] = [];
  readonly procedures: Term;
  private readonly literals = new Map<string, number>();
  private readonly verdicts = new Map<string, Struct>();
  private readonly procedureKeys: string[];

  constructor(
    private readonly synthesis: Synthesis,
    private readonly module: UserModule | undefined,
  ) {
    const { model, goal, plan } = synthesis;
    const [inputs, outputs] = [goal.inputs.map(this.variable), goal.outputs.map(this.variable)];
    this.signature = { inputs, outputs, literals: [], layouts: [], calls: [] };
    this.procedureKeys = [...plan.procedures.keys()];
    const main = this.task(goal, plan.steps, new Cells(model.nameOf), (cells) => this.checks(cells));
    this.tasks.unshift({ name: MAIN, task: main, inputs: inputs.length, outputs: outputs.length });
    const procedures = [...plan.procedures.values()].map(({ problem, steps }) => {
      const cells = new Cells(model.nameOf);
      const task = this.task(problem, steps, cells);
      const [name] = problem.outputs.map(model.nameOf).join().split('|-');
      return term('procedure', name, listOf([...cells.all.keys()]), task);
    });
    this.procedures = listOf(procedures);
  }

  private readonly variable = (attribute: Attribute): Variable => {
    const { name, type, kind } = this.synthesis.model.variables[attribute];
    return { name: localName(name), type, kind };
  };

  private task({ inputs, outputs }: Problem, steps: Step[], cells: Cells, after?: (cells: Cells) => Term[]): Term {
    const parameters = inputs.map(cells.write);
    const terms = steps.flatMap((step) => this.step(step, cells, false) ?? []).concat(after?.(cells) ?? []);
    return term('task', listOf(parameters), listOf(terms), listOf(outputs.map(cells.read)));
  }

  private checks(cells: Cells): Term[] {
    const { trials, relations } = crossCheck(this.synthesis);
    const steps = trials.flatMap((step) => this.step(step, cells, true) ?? []);
    return steps.concat(relations.map((relation) => this.check(relation, cells)));
  }

  private check(relation: Relation, cells: Cells): Term {
    const { attributes } = relation;
    const [first, second] = attributes.map((attribute) => term('cell', cells.read(attribute)));
    const sides =
      relation.kind === 'equation'
        ? [relation.left, relation.right].map((side) => this.expression(side, relation, cells))
        : [first, relation.kind === 'literal' ? this.literal(relation) : second];
    const shown = attributes.filter((attribute) => ['number', 'whole'].includes(this.variable(attribute).kind));
    const witness = shown.map((attribute) => term('-', this.variable(attribute).name, cells.read(attribute)));
    return term('verify', ...sides, listOf(witness), this.site(relation));
  }

  private step(step: Step, cells: Cells, isTrial: boolean): Term | undefined {
    const { variables, dependencies } = this.synthesis.model;
    const dependency = dependencies[step.dependency];
    const { relation, solution, inputs, outputs } = dependency;
    if (relation.kind === 'dependency') return this.application(step, dependency, relation, cells);
    const [output] = outputs;
    let expression: Term;
    if (relation.kind === 'binding') {
      const narrows = variables[output].kind === 'whole' && variables[inputs[0]].kind !== 'whole';
      if (!narrows) return void cells.share(inputs[0], output);
      expression = term('cell', cells.read(inputs[0]));
    } else
      expression = relation.kind === 'literal' ? this.literal(relation) : this.expression(solution!, relation, cells);
    if (isTrial) return term('compute', expression, term('cell', cells.write(output)), 'trial');
    const target = this.target(output, cells);
    if (isStruct(expression, 'number', 1) && isStruct(target, 'cell', 1))
      cells.all.set(cells.read(output), expression.args[0]);
    return term('compute', expression, target, this.site(relation));
  }

  private target(attribute: Attribute, cells: Cells): Term {
    const { name, kind } = this.synthesis.model.variables[attribute];
    return kind === 'whole'
      ? term('whole', cells.write(attribute), localName(name))
      : term('cell', cells.write(attribute));
  }

  private site(relation: Relation): Term {
    const object = prefixOf(relation).replace(/\.$|\|-$/, '');
    const text = `'${this.synthesis.model.textOf(relation)}'${object && ` of ${object}`}`;
    return term('site', startOf(relation), text);
  }

  private expression(tree: Term, relation: Relation, cells: Cells): Term {
    if (!(tree instanceof Struct)) return tree;
    if (tree.name === 'name') {
      const cell = cells.read(this.synthesis.model.numberOf(`${prefixOf(relation)}${tree.args[1]}`));
      const constant = cells.all.get(cell);
      return constant === undefined ? term('cell', cell) : term('constant', cell, constant);
    }
    return settled(
      tree.name,
      tree.args.map((arg) => this.expression(arg, relation, cells)),
    );
  }

  private literal(relation: Relation & { kind: 'literal' }): Term {
    if (isStruct(relation.value, 'number', 1)) return relation.value;
    const value = literalValue(relation.value, prefixOf(relation));
    const key = JSON.stringify(value);
    if (!this.literals.has(key)) this.literals.set(key, this.signature.literals.push(value));
    return term('number', new Float(this.literals.get(key)!));
  }

  private application({ gives, bodies }: Step, dependency: Derived, relation: Implemented, cells: Cells): Term {
    const tasks = dependency.subtasks.map((subtask, index) =>
      subtask.isIndependent
        ? term('procedure', this.procedureKeys.indexOf(problemKey(subtask)), startOf(relation))
        : this.task(subtask, bodies[index], cells.inner()),
    );
    const isForeign = this.module !== undefined && implementationIn(this.module.exports, relation.name) !== undefined;
    const operation = isForeign
      ? this.foreign(dependency, relation, bodies, tasks, cells)
      : this.builtIn(dependency, relation);
    const inputs = dependency.inputs.map(cells.read);
    const targets = dependency.outputs.map((output) =>
      gives.includes(output) ? this.target(output, cells) : 'unused',
    );
    return term(
      'apply',
      operation,
      listOf(isForeign ? [] : tasks),
      listOf(inputs),
      listOf(targets),
      this.site(relation),
    );
  }

  private builtIn({ inputs, outputs, subtasks }: Derived, relation: Implemented): Term {
    const { model } = this.synthesis;
    const kinds = (attributes: Attribute[]): string[] => attributes.map((attribute) => model.variables[attribute].kind);
    const shape = [
      subtasks.map((subtask) => [kinds(subtask.inputs), kinds(subtask.outputs)]),
      kinds(inputs),
      kinds(outputs),
    ];
    const key = JSON.stringify([relation.name, shape]);
    if (!this.verdicts.has(key)) {
      const pairs = subtasks.map((subtask) => struct('-', list(kinds(subtask.inputs)), list(kinds(subtask.outputs))));
      const args = [relation.name, list(pairs), list(kinds(inputs)), list(kinds(outputs))];
      this.verdicts.set(key, model.ask('implementation', ...args) as Struct);
    }
    const {
      name: verdict,
      args: [operation],
    } = this.verdicts.get(key)!;
    if (verdict !== 'operation')
      return this.refuse(relation, verdict === 'misfit' ? String(operation) : listArgument(operation).map(String));
    if (!isStruct(operation, 'table', 2) && !isStruct(operation, 'trace', 2)) return operation;
    const layout = this.signature.layouts.push(this.columns(operation, subtasks[0])) - 1;
    return term('tabulate', new Float(layout), operation);
  }

  private columns(operation: Struct, { inputs, outputs }: Subtask): Variable[] {
    if (operation.name === 'table') return [...inputs, ...outputs].map(this.variable);
    const counter: Variable[] = operation.args[1] === 'plain' ? [{ name: 'step', type: 'double', kind: 'number' }] : [];
    return counter.concat(inputs.map(this.variable));
  }

  private refuse(relation: Implemented, formOrNames: string | string[]): Term {
    const { name } = relation;
    const exported = Object.keys({ ...this.module?.exports, ...(this.module?.exports.default as object) });
    const advice = this.module
      ? `${this.module.file} does not export it`
      : 'name a module with --impl, or only ask for the --plan';
    const message =
      typeof formOrNames === 'string'
        ? `the built-in '${name}' does not fit these variables: its form is ${formOrNames}`
        : `there is no implementation '${name}'${suggestion(name, [...formOrNames, ...exported]) || `: ${advice}`}`;
    const where = startOf(relation);
    this.diagnostics.set(
      where,
      errorAt(this.synthesis.model.source.file, positionOf(where)!, 'implementation', message),
    );
    return 'none';
  }

  private foreign(dependency: Derived, relation: Implemented, bodies: Step[][], tasks: Term[], cells: Cells): Term {
    const shape = (port: Port): Tree<Variable> =>
      isBranch(port) ? { ...port, parts: port.parts.map(shape) } : this.variable(port);
    const shapes = ({ inputs, outputs }: Interface<Attribute>): Interface<Variable> => ({
      inputs: inputs.map(shape),
      outputs: outputs.map(shape),
    });
    const brought: string[] = [];
    const subtasks = dependency.subtasks.map((subtask, index) => {
      const free = subtask.isIndependent ? [] : freeAttributes(subtask, bodies[index], this.synthesis.model);
      const captured = [...free].map(cells.read);
      const [parameters, ...rest] = argumentsOf(tasks[index]);
      const task = subtask.isIndependent
        ? tasks[index]
        : term('task', listOf([...captured, ...listArgument(parameters)]), ...rest);
      const name = `subtask_${this.tasks.length + 1}`;
      this.tasks.push({ name, task, inputs: captured.length + subtask.inputs.length, outputs: subtask.outputs.length });
      for (const cell of captured) brought.push(cell);
      return { ...shapes(relation.subtasks[index]), entry: name, captured: captured.length };
    });
    const call = { ...shapes(relation), name: relation.name, position: positionOf(startOf(relation))!, subtasks };
    return term('foreign', this.signature.calls.push(call) - 1, listOf(brought), dependency.outputs.length);
  }
}

function realPorts(count: number): Entry['inputs'] {
  return freshVariables(count).map((variable) => ({ variable, type: { kind: 'real' } }));
}

function peekEntry(): Entry {
  const [[address], outputs] = [freshVariables(1), realPorts(1)];
  const inputs: Entry['inputs'] = [{ variable: address, type: { kind: 'integer', low: 0, high: 2 ** 30 } }];
  return { name: PEEK, goal: struct('peek', address, outputs[0].variable), inputs, outputs, usesStore: false };
}

/** The program for a plan, as goals of the predicate `perform`. Throws an InputError if an implementation is missing. */
export function programFor(
  synthesis: Synthesis,
  perform: string,
  module?: UserModule,
): { signature: FlatSignature; entries: Entry[] } {
  const { signature, diagnostics, tasks, procedures } = new PlanWriter(synthesis, module);
  if (diagnostics.size > 0) throw new InputError([...diagnostics.values()], [synthesis.model.source]);
  const entries = tasks.map(({ name, task, ...counts }): Entry => {
    const [inputs, outputs] = [realPorts(counts.inputs), realPorts(counts.outputs)];
    const lists = [inputs, outputs].map((ports) => list(ports.map(({ variable }) => variable)));
    return { name, goal: struct(perform, task, procedures, ...lists), inputs, outputs, usesStore: true };
  });
  return { signature, entries: signature.layouts.length > 0 ? [...entries, peekEntry()] : entries };
}
