import { folderWith, hls } from '../support/cli.js';

/** Words that stand for numbers, with directives to pass over some, and a library of further words. */
const cwd = folderWith({
  'language.json': JSON.stringify({
    format: 1,
    name: 'words',
    grammar: ['grammar.pl'],
    semantics: ['semantics/lib/diagnostics.pl', 'semantics/lib/assoc.pl', 'meaning.pl'],
    check: 'check',
    library: { start: 'entries', files: ['standard.txt'] },
  }),
  'grammar.pl': String.raw`:- skip('\\s+'). :- token(switch, '#\\w+', atom). :- token(word, '[a-zé]+', atom).
    :- token(number, '\\d+', integer). :- directives(switch, obey).
    obey(start_of_file, _, 1, keep).
    obey(end_of_file, Scale, Scale, keep).
    obey(switch('#off'), Scale, Scale, drop).
    obey(switch('#on'), Scale, Scale, keep).
    obey(switch('#tens'), _, 10, keep).
    obey(switch('#no'), Scale, Scale, error('not here')).
    program([]) --> [stop], !, remainder.
    program(_) --> here(Where), [later], !, abandon(Where, 'not supported: later').
    program([Word*Scale|Words]) --> settings(Scale), [word(Word)], !, program(Words).
    program([]) --> [].
    entries([Word-Number|Entries]) --> [word(Word), number(Number)], !, entries(Entries).
    entries([]) --> [].`,
  'meaning.pl': `check(Words, Values) --> { foldl(valued, Words, nil, Assoc), assoc_to_list(Assoc, Values) }.
    valued(Word*Scale, Assoc0, Assoc) :-
        ( library_entry(Word, Numbers) -> true ; atom_bytes(Word, Numbers) ),
        sum_list(Numbers, Sum), Value is Sum * Scale, put_assoc(Word, Assoc0, Value, Assoc).
    program([]) --> [].
    program([_-Value|Values]) --> { write_integer(Value), write_byte(32) }, program(Values).`,
  'standard.txt': 'one 1 two 2 three 1 three 2',
});

describe.each(['native', 'tau'])('on %s', (engine) => {
  const run = (input) => hls(['interpret', '--engine', engine, '--lang', '.', '-'], { cwd, input });

  test('directives choose tokens and settings, and the checks fetch from the library', () => {
    const { stdout } = run('two #off ? four #on three é #tens one stop ?');
    expect(stdout).toBe(`10 3 2 ${0xc3 + 0xa9} `);
  });

  test.each([
    ['one #no', '<stdin>:1:5: error: not here'],
    ['#maybe', '<stdin>:1:1: error: this directive is not understood'],
    ['one later 5', '<stdin>:1:5: error: not supported: later'],
  ])('%s is refused', (input, message) => {
    expect(run(input).stderr.split('\n')[0]).toBe(message);
  });
});

test('a file may be padded with zero bytes after its last line', () => {
  expect(hls(['run', '--lang', '.', '-'], { cwd, input: 'one\n\0\0\0' }).stdout).toBe('1 ');
});
