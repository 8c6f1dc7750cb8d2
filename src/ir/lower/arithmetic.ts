import { REAL_FUNCTIONS } from '../../algebra/arithmetic.js';
import { exactValue } from '../../algebra/primitives.js';
import { DIVISION_BY_ZERO, OVERFLOW, type Place } from '../../runtime/fault.js';
import * as wide from '../../runtime/wide.js';
import { isGround } from '../../terms/copy.js';
import {
  deref,
  Float,
  indicatorOf,
  type Integer,
  isInteger,
  normalInteger,
  Struct,
  type Term,
} from '../../terms/term.js';
import { type IntegerOperator, kindOf, NotCompilable, type Operand } from '../ir.js';
import type { Builder } from './builder.js';
import type { Kinds } from './kinds.js';

const DIRECT = new Map<string, IntegerOperator>([
  ['/\\/2', 'and'],
  ['\\//2', 'or'],
  ['xor/2', 'xor'],
  ['>>/2', 'shr'],
]);

/** Turns arithmetic expressions into instructions. */
export class Arithmetic {
  constructor(
    private readonly builder: Builder,
    private readonly kinds: Kinds,
  ) {}

  /** As `is` and the comparisons evaluate it. */
  number(term: Term): Operand {
    return this.kinds.isReal(term) ? this.real(term, true) : this.integer(term, this.builder.lastPlace);
  }

  /** With a place, each step is checked; without, it wraps at 64 bits. */
  integer(term: Term, place?: Place): Operand {
    const { builder } = this;
    const value = deref(term);
    const problem = place && value instanceof Struct && isGround(value) && exactValue(value);
    if (typeof problem === 'string') {
      builder.jump(builder.faultBlock(place!, [problem]));
      return 0;
    }
    if (typeof value === 'bigint' && !place) return normalInteger(BigInt.asIntN(64, value));
    if (!(value instanceof Struct)) return builder.operand(value, 'integer');
    const indicator = indicatorOf(value);
    if (indicator === 'truncate/1')
      return builder.compute('integer', { op: 'truncate', args: [this.real(value.args[0])] });
    const [a, b] = value.args.map((arg) => this.integer(arg, place));
    const direct = DIRECT.get(indicator);
    if (direct) return this.apply(direct, a, b);
    switch (indicator) {
      case '+/1':
        return a;
      case '+/2':
        return this.apply('add', a, b, place);
      case '-/2':
        return this.apply('sub', a, b, place);
      case '*/2':
        return this.apply('mul', a, b, place);
      case '-/1':
        return this.apply('sub', 0, a, place);
      case '\\/1':
        return this.apply('xor', a, -1);
      case 'abs/1':
        return builder.select('lt', a, 0, () => this.apply('sub', 0, a, place), a);
      case 'min/2':
      case 'max/2':
        return builder.select(indicator === 'min/2' ? 'lt' : 'gt', a, b, () => a, b);
      case '<</2':
        if (!place) return this.apply('shl', a, b);
        builder.emit({ op: 'within', results: [], args: [b, 0, 62, OVERFLOW], place });
        return this.apply('mul', a, this.apply('shl', 1, b), place);
      case '///2':
        return this.apply('div', a, this.divisor(b, place));
      case 'rem/2':
        return this.apply('rem', a, this.divisor(b, place));
      case 'mod/2':
        return this.modulo(a, this.divisor(b, place));
      case 'div/2':
        return this.apply('div', this.apply('sub', a, this.modulo(a, this.divisor(b, place))), b);
      default:
        throw new NotCompilable(`the machine has no integer function ${indicator}`);
    }
  }

  /** The result of exact/3, which is checked even where it is a single value. */
  exact(term: Term, place: Place): Operand {
    const value = deref(term);
    if (value instanceof Struct) return this.integer(value, place);
    if (typeof value !== 'bigint') return this.apply('add', this.builder.operand(value, 'integer'), 0, place);
    this.builder.jump(this.builder.faultBlock(place, [OVERFLOW]));
    return 0;
  }

  /** Under `is`, a part without reals is integer arithmetic; under real/2, every operand is converted first. */
  real(term: Term, underIs = false): Operand {
    const value = deref(term);
    if (isInteger(value)) return new Float(Number(value));
    if (underIs && !this.kinds.isReal(value)) return this.toReal(this.number(value));
    if (!(value instanceof Struct)) return this.toReal(this.builder.operand(value));
    const name = indicatorOf(value);
    if (!REAL_FUNCTIONS.has(name)) throw new NotCompilable(`the machine has no real function ${name}`);
    const args = value.args.map((arg) => this.real(arg, underIs));
    if (underIs && name === '//2') this.divisor(args[1]);
    return name === 'float/1' ? args[0] : this.builder.compute('real', { op: 'real', name, args });
  }

  toReal(operand: Operand): Operand {
    if (kindOf(operand) === 'symbol') throw new NotCompilable('it computes with a symbol');
    if (typeof operand === 'number' || typeof operand === 'bigint') return new Float(Number(operand));
    return kindOf(operand) === 'real'
      ? operand
      : this.builder.compute('real', { op: 'real', name: 'float/1', args: [operand] });
  }

  apply(op: IntegerOperator, left: Operand, right: Operand, place?: Place): Operand {
    if (isInteger(left as Term) && isInteger(right as Term) && !place && right !== 0)
      return wide[`${op}64`](left as Integer, right as Integer);
    return this.builder.compute('integer', { op, args: [left, right], place });
  }

  divisor(operand: Operand, place = this.builder.lastPlace): Operand {
    const constant = operand instanceof Float ? operand.value : operand;
    if (typeof constant === 'object' || constant === 0) {
      const zero = kindOf(operand) === 'real' ? new Float(0) : 0;
      this.builder.guard('ne', operand, zero, this.builder.faultBlock(place, [DIVISION_BY_ZERO]));
    }
    return operand;
  }

  /** The remainder with the divisor's sign. */
  private modulo(left: Operand, right: Operand): Operand {
    const { builder } = this;
    const rest = this.apply('rem', left, right);
    const adjusted = (): Operand =>
      builder.select('lt', this.apply('xor', rest, right), 0, () => this.apply('add', rest, right), rest);
    return builder.select('ne', rest, 0, adjusted, rest);
  }
}
