import { listArgument } from '../../engines/builtins/arguments.js';
import type { Float, Struct, Term } from '../../terms/term.js';

const ESCAPES: Record<string, string> = { n: '\n', t: '\t', r: '\r', b: '\b', f: '\f', '0': '\0' };

function unquote(text: string): string {
  return text
    .slice(1, -1)
    .replace(/\\(?:u([\da-fA-F]{4})|(.))/g, (_, code?: string, char = '') =>
      code ? String.fromCharCode(parseInt(code, 16)) : (ESCAPES[char] ?? char),
    );
}

/** The JavaScript value of a constant in the object with this prefix. */
export function literalValue(term: Term, prefix: string): unknown {
  if (term === 'own_name') return prefix.slice(0, -1) || 'this';
  const { name, args } = term as Struct;
  if (name === 'string') return unquote(args[0] as string);
  if (name === 'array') return listArgument(args[0]).map((item) => literalValue(item, prefix));
  if (name === 'minus') return -(literalValue(args[0], prefix) as number);
  const { value } = args[0] as Float;
  return name === 'truth' ? value !== 0 : value;
}
