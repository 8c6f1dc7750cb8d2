% The hidden store is states(Old, New): the states before and after a step, each a list of Name-Value.
% The names are known at compile time, so these predicates unfold and residual code has no store.

%!  access(+Time, +Name, -Value)// is det.
%   Time is `old` or `new`. The search is by name alone, so that it can end at compile time.
access(old, Name, Value, states(Old, New), states(Old, New)) :- memberchk(Name-Found, Old), Value = Found.
access(new, Name, Value, states(Old, New), states(Old, New)) :- memberchk(Name-Found, New), Value = Found.

%!  update(+Name, +Value)// is det.
%   The new state starts as the old one, and an update hides what it held.
update(Name, Value, states(Old, New), states(Old, [Name-Value|New])).

%!  state(+Variables, +Values, -State) is det.
state([], [], []).
state([variable(_, Name, _, _, _)|Variables], [Value|Values], [Name-Value|State]) :- state(Variables, Values, State).

%!  new_values(+Variables, -Values)// is det.
new_values([], []) --> [].
new_values([variable(_, Name, _, _, _)|Variables], [Value|Values]) -->
    access(new, Name, Value), new_values(Variables, Values).

%!  witness(+Reads, -Message)// is det.
%   The end of a message, which shows what was read. Reads is a list of Label-read(Time, Name).
witness(Reads, Message) --> witness(Reads, ', where ', Message).

witness([], _, []) --> [].
witness([Label-read(Time, Name)|Reads], Before, [Before, Label, ' = ', Value|Message]) -->
    access(Time, Name, Value), witness(Reads, ', ', Message).
