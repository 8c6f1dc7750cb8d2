import { operationNamed } from '../../algebra/operations.js';
import type { IntegerType } from '../../algebra/types.js';
import {
  clamp,
  exactRange,
  fits,
  INT32,
  INT64,
  NO_OVERFLOW,
  type Range,
  rangeOfType,
  roundedOutward,
  SAFE,
  UINT32,
  union,
} from '../intervals.js';
import {
  append,
  type Instruction,
  instructionsOf,
  isIntegerOperator,
  type Module,
  move,
  type Operand,
  Register,
  registersIn,
} from '../ir.js';

/** A bound that keeps moving jumps to the next of these, so that loops settle at once. */
const MILESTONES = [0, ...INT32, UINT32[1], ...SAFE, ...INT64].sort((left, right) => left - right);
const CHANGES_BEFORE_WIDENING = 4;

/** The values that each integer register can ever hold. */
export class Ranges {
  private readonly known = new Map<Register, { range: Range; changes: number }>();
  private readonly readers = new Map<Register, Instruction[]>();
  private readonly pending = new Set<Instruction>();

  constructor(module: Module) {
    const flows = flowsOf(module);
    for (const flow of flows) {
      for (const register of registersIn(flow.args)) append(this.readers, register, flow);
      this.pending.add(flow);
    }
    for (const register of this.readers.keys()) {
      // A cell starts at zero.
      if (register.hint !== undefined) this.include(register, [0, 0], false);
    }
    for (const { routine, inputs } of module.entries) {
      inputs.forEach(
        (type, index) =>
          type.kind === 'integer' && this.include(routine.parameters[index], [type.low, type.high], false),
      );
    }
    // The set is a queue: what is added while it is walked comes round again.
    for (const flow of this.pending) {
      this.pending.delete(flow);
      const isReady = flow.args.every(
        (arg) => !(arg instanceof Register) || arg.kind !== 'integer' || this.known.has(arg),
      );
      // Every cycle of values passes through a move.
      if (isReady) this.include(flow.results[0], this.resultOf(flow), flow.op === 'move');
    }
  }

  of(operand: Operand): Range {
    if (typeof operand === 'number' || typeof operand === 'bigint')
      return roundedOutward([Number(operand), Number(operand)]);
    return (operand instanceof Register && this.known.get(operand)?.range) || [0, 0];
  }

  /** The range of an integer operation's result before it is wrapped or checked. */
  exact({ op, args }: Instruction): Range {
    return isIntegerOperator(op) ? exactRange(op, this.of(args[0]), this.of(args[1])) : this.of(args[0]);
  }

  private resultOf(instruction: Instruction): Range {
    const { op, type, name, place, narrow } = instruction;
    if (op === 'read') return rangeOfType(type as IntegerType);
    if (op === 'truncate') return INT64;
    if (op === 'operation') {
      const { result } = operationNamed(name!)!;
      return typeof result === 'object' ? result : INT64;
    }
    const exact = this.exact(instruction);
    if (op === 'move') return exact;
    if (place) return clamp(exact, SAFE);
    const whole = op === 'wrap' ? rangeOfType(type as IntegerType) : narrow ? INT32 : INT64;
    return fits(exact, whole === INT64 ? NO_OVERFLOW : whole) ? exact : whole;
  }

  private include(register: Register, range: Range, mayWiden: boolean): void {
    const old = this.known.get(register);
    if (old && fits(range, old.range)) return;
    let [low, high] = old ? union(old.range, range) : range;
    if (old && mayWiden && old.changes >= CHANGES_BEFORE_WIDENING) {
      if (low < old.range[0]) low = MILESTONES.findLast((milestone) => milestone <= low)!;
      if (high > old.range[1]) high = MILESTONES.find((milestone) => milestone >= high)!;
    }
    this.known.set(register, { range: [low, high], changes: (old?.changes ?? 0) + 1 });
    for (const reader of this.readers.get(register) ?? []) this.pending.add(reader);
  }
}

/** The instructions that give an integer register a value, with calls and returns as moves. */
function flowsOf({ routines }: Module): Instruction[] {
  const interfaces = new Map(
    routines.map(({ name, parameters, results }) => [
      name,
      { parameters, results: results.map((kind) => new Register(kind)) },
    ]),
  );
  const moves = (to: Register[], from: Operand[]): Instruction[] =>
    to.map((register, index) => move(register, from[index]));
  return routines
    .flatMap((routine) => [
      ...instructionsOf(routine).flatMap((instruction) => {
        if (instruction.op !== 'call') return [instruction];
        const { parameters, results } = interfaces.get(instruction.name!)!;
        return [...moves(parameters, instruction.args), ...moves(instruction.results, results)];
      }),
      ...routine.blocks.flatMap(({ end }) =>
        end.op === 'return' ? moves(interfaces.get(routine.name)!.results, end.args) : [],
      ),
    ])
    .filter(({ results }) => results[0]?.kind === 'integer');
}

/** Removes the checks that can never fail. */
export function dropNeedlessChecks({ routines }: Module, ranges: Ranges): void {
  const isNeedless = ({ op, args }: Instruction): boolean =>
    op === 'within' &&
    fits(ranges.of(args[0]), SAFE) &&
    fits(ranges.of(args[0]), [ranges.of(args[1])[1], ranges.of(args[2])[0]]);
  for (const block of routines.flatMap(({ blocks }) => blocks)) {
    block.instructions = block.instructions.filter((instruction) => !isNeedless(instruction));
    for (const instruction of block.instructions) {
      if (isIntegerOperator(instruction.op) && fits(ranges.exact(instruction), SAFE)) instruction.place = undefined;
    }
  }
}
