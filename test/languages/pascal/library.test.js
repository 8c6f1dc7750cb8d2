import { readTerm } from '../../../src/terms/read.js';
import { writeTerm } from '../../../src/terms/write.js';
import { load } from '../../support/executions.js';

// No program uses the whole library, and the checks look only at what is used.
const CHECK_ALL = `answer(Count, Problems) - (
  library_keys(Keys), length(Keys, Count),
  findall(Key-Message, (
    member(Key, Keys), atomic_list_concat(Parts, '.', Key), Parts = [Unit, Name],
    (   from_units([Unit], Name, Entry, state(0, 8192, [], nil, nil, []), State0),
        ( Entry = routines(Signatures) -> foldl(needed, Signatures, State0, State) ; State = State0 )
    ->  arg(6, State, Notes), member(diagnostic(diagnostic(_, _, _, _, Message)), Notes)
    ;   Message = fails
    )), Problems))`;

test('every declaration of the library passes the checks', async () => {
  const { ask } = await load('begin end.', 'pascal');
  const [count, problems] = ask(...readTerm(CHECK_ALL).args).args;
  expect(count).toBeGreaterThan(400);
  expect(writeTerm(problems)).toBe('[]');
});
