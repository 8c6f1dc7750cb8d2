// What is wrong with the way in which a command ended, by the contract of the command line.

const HEADLINE = /^(?<file>[^\s:]+):(?<line>[^\s:]+):(?<column>[^\s:]+): (?<severity>error|warning): (?<message>.*)/gm;
/** Also those of usage errors and of the debugger, which have no place. */
const MESSAGE = /(?<=^(\S+ )?(error|warning): ).*/gm;
const JAVASCRIPT = /^\s+at .*:\d+:\d+\)?$|\b(Type|Range|Reference|Syntax)Error\b|\[object \w+\]|internal error/m;
const MISSING_VALUE = /\bundefined\b|\bNaN\b/;
const PROLOG = /\b(error|\w+_error)\(|^false$/;
/** Messages that blame the definition. If that is a bundled one, hls is at fault. */
const BROKEN_DEFINITION = /the semantics is stuck|the definition (calls|uses|threw)|is not a number or a function/;
/** How a built-in predicate refuses an argument. */
const TYPE_ERROR = /expected (atom|atomic|callable|compound|integer|list), found /;
/** Results for which the status is 1, and which have no place. */
const NEGATIVE_ANSWER = /the query has no answer|no run was found that fires|^stuck on /m;
const LIMIT = /set by --max-|nested too deeply|stack overflow|out of memory/i;

export function diagnosticsIn(stderr) {
  return [...stderr.matchAll(HEADLINE)].map(({ groups }) => groups);
}

/** The end of a line, and of the file, count as places. */
function isInside(bytes, { line, column }) {
  const text = bytes.toString().split(/\r\n?|\n/)[line - 1];
  // A file that is not UTF-8 may have a character for each byte.
  return text !== undefined && column >= 1 && column <= Buffer.byteLength(text) + 1;
}

const quotes = ({ files, mutated }, pattern) => pattern.test(files[mutated].toString());

function faultOfPlace(diagnostic, { files, mutated }) {
  const { file, line, column } = diagnostic;
  if (!/^[1-9]\d*:[1-9]\d*$/.test(`${line}:${column}`)) return 'a diagnostic has no real place';
  // A listing names places in the source that it came from, whatever they are changed to.
  if (!files[file] || (mutated.endsWith('.asm') && file !== mutated)) return undefined;
  return isInside(files[file], diagnostic) ? undefined : 'a diagnostic points outside its file';
}

function faultOfMessage(message, mutant) {
  if (MISSING_VALUE.test(message) && !quotes(mutant, MISSING_VALUE)) return 'a message shows a missing value';
  if (PROLOG.test(message) && !quotes(mutant, PROLOG)) return 'a message is a bare Prolog term';
  return !mutant.mayBreakDown && BROKEN_DEFINITION.test(message) ? 'a bundled definition broke down' : undefined;
}

export function faultOf({ line, status, hung, died, stdout, stderr }, mutant) {
  if (hung) return 'it hangs';
  if (died) return `it died of ${died}`;
  if (JAVASCRIPT.test(stderr)) return 'it crashed';
  if (/^<svg[^]*\b(NaN|undefined)\b/m.test(stdout) && !quotes(mutant, MISSING_VALUE))
    return 'a drawing has a missing value';
  const diagnostics = diagnosticsIn(stderr);
  const fault = [
    ...diagnostics.map((diagnostic) => faultOfPlace(diagnostic, mutant)),
    ...(stderr.match(MESSAGE) ?? []).map((message) => faultOfMessage(message, mutant)),
  ].find(Boolean);
  if (fault) return fault;
  const hasError = diagnostics.some(({ severity }) => severity === 'error');
  // The debugger goes on after a wrong command.
  if (status === 0) return hasError && !line.startsWith('debug') ? 'it reports an error, with status 0' : undefined;
  if (status === 1 && (hasError || NEGATIVE_ANSWER.test(stderr) || (line.startsWith('verify') && stdout !== '')))
    return undefined;
  if (status === 2 && /^hls: error: /m.test(stderr)) return undefined;
  const choosesStatus = Object.values(mutant.files).some((bytes) => /\b(halt|runerror)\b/i.test(bytes.toString()));
  return choosesStatus && !/^hls: /m.test(stderr) ? undefined : `status ${status} comes with no located error`;
}

const errorsIn = ({ stderr }) => diagnosticsIn(stderr).filter(({ severity }) => severity === 'error');

/** Where a definition breaks down, the compiler knows less of the goal and its place than the interpreter does. */
const errorsOf = (result) =>
  errorsIn(result)
    .map(({ line, column, message }) => {
      if (BROKEN_DEFINITION.test(message)) return 'broken';
      return TYPE_ERROR.test(message) ? message : `${line}:${column} ${message}`;
    })
    .join('\n');

/** Compares two ways of running one program. Each counts steps and depth in its own way. */
export function disagreement(first, second) {
  if ([first, second].some(({ stderr }) => LIMIT.test(stderr))) return undefined;
  // Only the compiler reads a definition's annotations.
  if (errorsIn(second).some(({ file }) => file.endsWith('.pl'))) return undefined;
  const differs = (what, of) => (of(first) === of(second) ? undefined : `its ${what} from '${first.line}'`);
  return (
    differs('status differs', ({ status }) => status) ??
    differs('output differs', ({ stdout }) => stdout) ??
    differs('errors differ', errorsOf)
  );
}
