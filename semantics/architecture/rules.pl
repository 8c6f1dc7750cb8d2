% Design rules. A false invariant is an error and a false heuristic a warning.

%!  check_rules(+Design) is det.
check_rules(Design) :-
    forall(( known(condition(Claim, Scope, Where)), Scope = scope(Design, _, _) ), verify_names(Claim, Scope, Where)),
    candidates(element(_, _, _, rule, _, _), Rules), check_all(Rules, Design).

% Finds unknown functions and types, even in a rule that no element has.
verify_names(Claim, Scope, Where) :-
    forall(( subterm(Claim, Part), name_fault(Part, Claim, Scope, At, unknown(Code, Message)), Code \== unevaluated ),
           report_name(At, Where, Code, Message)).

% A fault that has no position of its own is reported at its rule.
report_name(At, in(File, Start), Code, Message) :-
    ( var(At) -> Position = Start ; Position = At ),
    error(in(File, Position), Code, [], Message),
    remember(faulty(in(File, Start))).

name_fault(call(At, Path, Arguments), _, Scope, At, Fault) :- verify_call(Path, Arguments, Scope, Fault).
name_fault(call(_, [Function], [_, name(At, Name)]), Claim, Scope, At, Fault) :-
    built_in([Function], _, [any, type]),
    \+ binds(Claim, Name),
    \+ constant(Name, Scope, _),
    undefined(type, Name, Scope, Fault).
name_fault(only(Mark, named(Path)), Claim, Scope, _, Fault) :-
    \+ ( Path = [Name], binds(Claim, Name) ), filter_type(only(Mark, named(Path)), context([], [], Scope, 0), Fault).

binds(analysis(Parameters, _), Name) :- memberchk(Name-_, Parameters), !.
binds(Claim, Name) :- subterm(Claim, binder(_, Names, _, _)), memberchk(Name, Names), !.

check_all([], _).
check_all([element(Id, Owner, _, _, Where, rule(Claim, Notes, Scope))|Rules], Design) :-
    (   Scope = scope(Design, _, _),
        claim(Claim, Strength, Condition),
        \+ note(ignore, Notes, true),
        Context = context([self-element(Owner)], [Owner], Scope, 0),
        truth(Condition, Context, Truth),
        Truth \== true
    ->  qualified(Id, Name),
        report(Truth, rule(Strength, Name, Where, Notes), Condition, Context)
    ;   true
    ),
    check_all(Rules, Design).

%!  claim(+Claim, -Strength, -Condition) is semidet.
claim(invariant(Condition), invariant, Condition).
claim(heuristic(Condition), heuristic, Condition).

%!  note(+Name, +Notes, ?Value) is semidet.
note(Name, Notes, Value) :- memberchk(property(_, Name, _, Found, _), Notes), Value = Found.

report(false, rule(Strength, Name, Where, Notes), Condition, Context) :-
    (   ( note(errMsg, Notes, string(Text)) ; note(label, Notes, string(Text)) )
    ->  Reason = [': ', Text]
    ;   Reason = []
    ),
    culprits(Condition, Context, Found),
    culprits_text(Found, Culprits),
    Message = ['the ', Strength, ' ', Name, ' is false', Reason, ' (broken by ', Culprits, ')'],
    ( Strength == invariant -> error(Where, rule, Name, Message) ; warning(Where, rule, Name, Message) ).
report(unknown(Code, Reason), rule(Strength, Name, Where, _), _, _) :-
    (   Code == unevaluated
    ->  warning(Where, Code, Name, ['the ', Strength, ' ', Name, ' was not evaluated: ', Reason])
    ;   recall(faulty(Where))
    ->  true
    ;   error(Where, Code, Name, ['the ', Strength, ' ', Name, ' cannot be evaluated: ', Reason])
    ).

% The elements that break a rule: the values of its quantified variables, else those it names, else its owner.
culprits(Condition, Context, Found) :-
    catch(findall(Values, witness(Condition, false, Context, Values), All), endless(_), All = []),
    (   All = [_|_] -> sort(All, Found)
    ;   findall([Value], mentioned(Condition, Context, Value), Named), Named = [_|_] -> sort(Named, Found)
    ;   Context = context(_, [Owner], _, _), Found = [[element(Owner)]]
    ).

culprits_text(Found, [List, More]) :-
    length(Found, Count),
    Others is Count - 20,
    (   Others > 0
    ->  length(Shown, 20),
        append(Shown, _, Found),
        More = [' and ', Others, ' more']
    ;   Shown = Found, More = []
    ),
    text(separated(witness_text, ', ', Shown), List).

witness_text(Values) --> separated(value_text, ' with ', Values).

mentioned(Condition, Context, element(Id)) :-
    subterm(Condition, call(_, _, Arguments)),
    member(Argument, Arguments),
    \+ ( subterm(Argument, name(_, Name)), binds(Condition, Name) ),
    value(Argument, Context, element(Id)).

% The bindings that give an expression, which is known to have the value Truth, that value.
witness(parenthesised(Inner), Truth, Context, Values) :- witness(Inner, Truth, Context, Values).
witness(not(Inner), Truth, Context, Values) :- negated(Truth, Opposite), witness(Inner, Opposite, Context, Values).
witness(binary(Operator, Left, Right), Truth, Context, Values) :-
    memberchk(Operator, [and, or, ->]),
    truth(Left, Context, First),
    (   Operator \== (->),
        First == Truth,
        witness(Left, Truth, Context, Values)
    ;   \+ memberchk(Operator-First, [and-false, or-true, (->)-false]),
        witness(Right, Truth, Context, Values)
    ).
witness(call(_, Path, Arguments), Truth, Context, Values) :-
    Context = context(_, _, Scope, Depth0),
    Depth0 < 8,
    Depth is Depth0 + 1,
    analysis_named(Path, Scope, Id),
    values(Arguments, Context, Given),
    entered(Id, Given, Context, Depth, Inner),
    recall(type(Id, _, _, _, _, _, analysis(_, Body))),
    witness(Body, Truth, Inner, Values).
witness(quantified(Quantifier, Binders, Body), Truth, Context0, Values) :-
    memberchk(Quantifier-Truth-Wanted, [forall-false-false, exists-true-true, unique-false-true]),
    outcome(Binders, Body, Context0, Context, Found),
    Found == Wanted,
    Context = context(Variables, _, _, _),
    findall(Value,
            ( member(binder(_, Names, _, _), Binders), member(Name, Names), memberchk(Name-Value, Variables) ),
            Own),
    findall(Inner, witness(Body, Wanted, Context, Inner), Deeper),
    ( Deeper == [] -> Values = Own ; member(Inner, Deeper), append(Own, Inner, Values) ).
