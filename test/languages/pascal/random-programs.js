import fc from 'fast-check';

const TYPES = ['shortint', 'byte', 'smallint', 'word', 'longint', 'cardinal', 'int64', 'qword'];
const EDGES = [127, 128, 255, 256, 32767, 32768, 65535, 65536, 2147483647, 2147483648, 4294967295, 1234567890123];

const each = (text, separator = '; ') => TYPES.map(text).join(separator);
const type = fc.constantFrom(...TYPES);
const joined = (strings, ...parts) => fc.tuple(...parts).map((values) => String.raw({ raw: strings }, ...values));
const literal = fc.oneof(fc.integer({ min: 1, max: 40 }), fc.constantFrom(...EDGES)).map(String);

/**
 * Statements over the variables of `declarations`. Every operation has a variable among its operands, as Free Pascal
 * refuses constant expressions that overflow. Functions change nothing but their own copies.
 */
function statements(locals, calls) {
  return fc.letrec((tie) => {
    const [expression, condition, statement] = [tie('expression'), tie('condition'), tie('statement')];
    const operand = fc.oneof(expression, expression, literal);
    const divisor = fc.oneof(literal, joined`(byte(${expression}) + 1)`);
    const shift = fc.oneof(fc.integer({ min: 1, max: 31 }), fc.constant('(v_byte and 31)'));
    const index = joined`longint(${expression}) and 3`;
    const simple = fc.oneof(joined`v_${type}`, joined`r.${type}_`, fc.constantFrom(...locals));
    const variable = fc.oneof(simple, joined`a_${type}[${index}]`, joined`rs[${index}].${type}_`);
    const target = calls ? variable : fc.constantFrom(...locals);
    const nested = (id, maxDepth, ...choices) =>
      fc.oneof({ maxDepth, depthIdentifier: id, depthSize: 'xlarge' }, ...choices);
    const often = (arbitrary) => ({ arbitrary, weight: 4 });
    const relation = fc.constantFrom('=', '<>', '<', '<=', '>', '>=');
    return {
      expression: nested(
        'expression',
        3,
        simple,
        variable,
        often(joined`(${expression} ${fc.constantFrom('+', '-', '*', 'and', 'or', 'xor')} ${operand})`),
        joined`(${expression} ${fc.constantFrom('div', 'mod')} ${divisor})`,
        joined`(${expression} ${fc.constantFrom('shl', 'shr')} ${shift})`,
        joined`${fc.constantFrom('-', 'not ', ...TYPES)}(${expression})`,
        ...(calls ? [joined`f_${type}(${expression}, ${expression}, r)`] : []),
      ),
      condition: nested(
        'condition',
        2,
        joined`(${expression} ${relation} ${expression})`,
        joined`(${condition} ${fc.constantFrom('and', 'or', 'xor')} not ${condition})`,
      ),
      statement: nested(
        'statement',
        2,
        often(joined`${target} := ${expression}`),
        joined`${fc.constantFrom('inc', 'dec')}(${target}, ${fc.integer({ min: 1, max: 100 })})`,
        joined`if ${condition} then begin ${statement} end else begin ${statement} end`,
        joined`case ${index} of 0: begin ${statement} end; 2..3: begin ${statement} end end`,
        ...(calls
          ? [
              often(joined`writeln(${expression})`),
              fc.tuple(type, expression).map(([name, value]) => `p_${name}(v_${name}, ${value})`),
              fc.tuple(type, index).map(([name, at]) => `p_${name}(rs[${at}].${name}_, i)`),
              joined`rs[${index}] := r`,
              joined`with rs[${index}] do ${type}_ := ${expression}`,
            ]
          : []),
      ),
    };
  });
}

const inFunction = statements(['x', 'y', 'own.word_', 'own.int64_'], false);
const inMain = statements(['v_longint'], true);

const functions = fc.tuple(
  ...TYPES.map(
    (name) => joined`function f_${fc.constant(name)}(x: ${type}; y: ${type}; own: item): ${fc.constant(name)};
begin ${inFunction.statement}; exit(${inFunction.expression}) end;`,
  ),
);

const seed = fc.bigInt({ min: -(2n ** 63n) + 1n, max: 2n ** 63n - 1n });
const body = fc.array(inMain.statement, { minLength: 12, maxLength: 16 });

/** Programs with integers of every size in variables, arrays, records and calls, which end by printing them all. */
export const randomProgram = fc.tuple(functions, seed, body).map(
  ([routines, start, lines]) => `type item = record ${each((name) => `${name}_: ${name}`)} end;
var ${each((name) => `v_${name}: ${name}; a_${name}: array[0..3] of ${name}`)};
  r: item; rs: array[0..3] of item; i: longint; seed: int64;
function next: int64;
begin
  seed := seed * 6364136223846793005 + 1442695040888963407;
  next := seed div (int64(1) shl (seed shr 58 mod 60))
end;
${each((name) => `procedure p_${name}(var x: ${name}; y: ${name}); begin x := x * 3 - y end;`, '\n')}
${routines.join('\n')}
begin
  seed := ${start};
  ${each((name) => `v_${name} := next; r.${name}_ := next`)};
  for i := 0 to 3 do begin ${each((name) => `a_${name}[i] := next; rs[i].${name}_ := next`)} end;
  for i := 1 to 3 do
  begin
    ${lines.join(';\n    ')}
  end;
  ${each((name) => `writeln(v_${name}, ' ', r.${name}_)`)};
  for i := 0 to 3 do begin ${each((name) => `writeln(a_${name}[i], ' ', rs[i].${name}_)`)} end
end.`,
);
