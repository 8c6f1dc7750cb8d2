import type { Place } from '../../runtime/fault.js';
import { START } from '../../source/diagnostic.js';
import { joinedParts } from '../../source/messages.js';
import { positionOf } from '../../source/positions.js';
import { isGround } from '../../terms/copy.js';
import { deref, Struct, type Term, Var } from '../../terms/term.js';
import { displayTerm } from '../../terms/write.js';
import {
  Block,
  type Instruction,
  jumpTo,
  type Kind,
  kindOf,
  move,
  NotCompilable,
  type Operand,
  Register,
  type Relation,
  type Terminator,
} from '../ir.js';

/** One version of the store. */
export class StoreVersion {
  declare readonly isStore: true;
}

/** What enter//2 saved. */
export class Saved {
  constructor(readonly cells: [name: string, value: Register][]) {}
}

export type Value = Operand | StoreVersion | Saved;

/** Writes the blocks of one procedure, and knows what its variables hold. */
export class Builder {
  /** Undefined where control never arrives. */
  block: Block | undefined;
  /** The only version of the store that may be used here. */
  store = new StoreVersion();
  /** Stands in for an operation that names no position. */
  lastPlace: Place = START;
  private readonly values = new Map<Var, Value>();
  private readonly history: Var[] = [];

  emit(instruction: Instruction): void {
    this.block?.instructions.push(instruction);
  }

  compute(kind: Kind, instruction: Omit<Instruction, 'results'>): Register {
    const result = new Register(kind);
    this.emit({ ...instruction, results: [result] });
    return result;
  }

  finish(end: Terminator): void {
    if (this.block) this.block.end = end;
    this.block = undefined;
  }

  jump(target: Block): void {
    this.finish(jumpTo(target));
  }

  /** Goes on only if the relation holds. */
  guard(relation: Relation, left: Operand, right: Operand, otherwise: Block): void {
    const next = this.block && new Block();
    if (next) this.finish({ op: 'branch', relation, args: [left, right], targets: [next, otherwise] });
    this.block = next;
  }

  guardEqual(left: Operand, right: Operand, otherwise: Block): void {
    if (kindOf(left) === kindOf(right)) this.guard('eq', left, right, otherwise);
    else this.jump(otherwise);
  }

  /** `preferred` if the relation holds, and else `fallback`. */
  select(relation: Relation, left: Operand, right: Operand, preferred: () => Operand, fallback: Operand): Register {
    const [result, join] = [new Register(kindOf(fallback)), new Block()];
    this.emit(move(result, fallback));
    if (!this.block) return result;
    this.guard(relation, left, right, join);
    this.emit(move(result, preferred()));
    this.jump(join);
    this.block = join;
    return result;
  }

  faultBlock(place: Place, message: Operand[]): Block {
    const block = new Block('fault');
    block.end = { op: 'fault', place, args: message, targets: [] };
    return block;
  }

  isBound(term: Term): boolean {
    const value = deref(term);
    return !(value instanceof Var) || this.values.has(value);
  }

  bind(variable: Var, value: Value): void {
    this.values.set(variable, value);
    this.history.push(variable);
  }

  /** Runs `action`, then forgets and returns the bindings that it made. */
  scoped(action: () => void): Map<Var, Value> {
    const start = this.history.length;
    action();
    const made = new Map(this.history.splice(start).map((variable) => [variable, this.values.get(variable)!]));
    for (const variable of made.keys()) this.values.delete(variable);
    return made;
  }

  value(term: Term): Value {
    const value = deref(term);
    if (value instanceof Struct) throw new NotCompilable('it builds or takes apart terms');
    if (typeof value === 'bigint' && BigInt.asIntN(64, value) !== value) {
      throw new NotCompilable(`${value} does not fit in 64 bits`);
    }
    const known = value instanceof Var ? this.values.get(value) : value;
    if (known === undefined) throw new NotCompilable('it may use a variable that has no value yet');
    return known;
  }

  operand(term: Term, kind?: Kind): Operand {
    const value = this.value(term);
    if (value instanceof StoreVersion || value instanceof Saved)
      throw new NotCompilable('it uses the store as a value');
    if (kind && kindOf(value) !== kind) throw new NotCompilable(`it uses a ${kindOf(value)} where ${kind}s belong`);
    return value;
  }

  requireCurrentStore(value: Value): void {
    if (value !== this.store) throw new NotCompilable('it goes back to an earlier store');
  }

  place(where: Term): Place {
    if (!isGround(where)) throw new NotCompilable('a position is known only at run time');
    return (this.lastPlace = positionOf(where) ?? START);
  }

  message(term: Term): Operand[] {
    return joinedParts(term).map((part) => {
      const operand = this.operand(part);
      return operand instanceof Register ? operand : displayTerm(operand as Term);
    });
  }
}
