% Checks a passage, and makes an instance of each interpreter for each list of arguments with which it is used.
% Beside diagnostics, the checks of its parts note needs(Where, Key) for each such use, and code(Rule) for each rule.

%!  check(+Declarations, -Passage)// is det.
check(Declarations, passage(Trials, program(Instances, Rules, Functions))) -->
    {   checked(Declarations, Trials, Functions, Bodies, Notes, []),
        sort(Notes, Distinct),
        include(is_diagnostic, Distinct, Diagnostics)
    },
    (   { Diagnostics == [] }
    ->  {   assoc_to_list(Bodies, Pairs),
            instance_table(Pairs, Instances),
            rule_tables(Distinct, Rules)
        },
        runnable(Pairs, Trials)
    ;   { Instances = nil, Rules = nil },
        noted(Diagnostics)
    ).

% What can be said only once every instance is known.
runnable(Instances, Trials) -->
    left_recursion(Instances),
    { findall(Tried, member(at(_, try(Tried, _, _)), Trials), Roots) },
    circularity(Instances, Roots),
    (   { Trials == [] }
    ->  warning(1:1, unused, [], 'the passage has no \'try\', so it prints nothing')
    ;   []
    ).

%!  is_diagnostic(+Note) is semidet.
is_diagnostic(diagnostic(_, _, _, _, _)).

%!  noted(+Notes)// is det.
noted(Notes, Whole, Rest) :- append(Notes, Rest, Whole).

instance_table(Pairs, Instances) :- foldl(numbered_body, Pairs, Numbered, 0, _), ord_list_to_assoc(Numbered, Instances).

numbered_body(Key-Body, Key-(Number-Body), Number, Next) :- Next is Number + 1.

rule_tables(Notes, rules(Numbers, ByNumber)) :-
    findall(Rule, member(code(Rule), Notes), Rules),
    foldl(numbered_rule, Rules, Numbered, 0, _),
    ord_list_to_assoc(Numbered, Numbers),
    pairs_keys_values(Numbered, _, Keys),
    pairs_keys_values(Inverse, Keys, Rules),
    ord_list_to_assoc(Inverse, ByNumber).

numbered_rule(Rule, Rule-Number, Number, Next) :- Next is Number + 1.

checked(Declarations, Trials, Functions, Bodies) -->
    globals(Declarations, nil, Globals),
    {   declarations(Declarations, scope(Globals, [], none), Trials, Equations, Notes, []),
        keysort(Equations, Sorted),
        grouped(Sorted, Groups),
        maplist(function, Groups, Pairs),
        ord_list_to_assoc(Pairs, Functions)
    },
    instances(Notes, Globals, [], nil-finite, Bodies-_).

function(Name-Equations, Name-function(Name, Equations)).

%!  grouped(+SortedPairs, -Groups) is det.
grouped([], []).
grouped([Key-Value|Sorted], [Key-[Value|Values]|Groups]) :- same_key(Sorted, Key, Values, Rest), grouped(Rest, Groups).

same_key(Sorted, Key, Values, Rest) :-
    (   Sorted = [Key-Value|Later]
    ->  Values = [Value|Others], same_key(Later, Key, Others, Rest)
    ;   Values = [], Rest = Sorted
    ).

declarations([], _, [], []) --> [].
declarations([Declaration|Declarations], Scope, Trials0, Equations0) -->
    declaration(Declaration, Scope, Made),
    { filed(Made, Trials0, Trials, Equations0, Equations) },
    declarations(Declarations, Scope, Trials, Equations).

filed(nothing, Trials, Trials, Equations, Equations).
filed(trial(Trial), [Trial|Trials], Trials, Equations, Equations).
filed(equation(Equation), Trials, Trials, [Equation|Equations], Equations).

declaration(attributes(_), _, nothing) --> [].
declaration(interpreter(at(Where, Name), Parameters, Body), scope(Globals, _, _), nothing) -->
    (   { Parameters == [], get_assoc(Name, Globals, interpreter([], Body)) }
    ->  [needs(Where, Name-[])]
    ;   checked_alone(Parameters, Body, Globals)
    ).
declaration(equation(Name, Patterns, Body), Scope, equation(Equation)) -->
    equation(Name, Patterns, Body, Scope, Equation).
declaration(try(Where, Source, From, Settings), Scope, trial(at(Where, try(Tried, Input, Context)))) -->
    interpreter(Source, Scope, Tried),
    rules(Settings, Scope, Context),
    (   { From == input }
    ->  { Input = input }
    ;   expression(From, Scope, Words), { Input = given(Words) }
    ).

% An interpreter with parameters is checked once by itself, in case nothing uses it.
checked_alone(Parameters, Body, Globals) -->
    {   pairs_keys_values(Parameters, _, Names),
        maplist(placeholder, Parameters, Locals),
        interpreter(Body, scope(Globals, Locals, none), _, Notes, []),
        include(is_diagnostic, Notes, Diagnostics)
    },
    distinct(Names, parameter),
    noted(Diagnostics).

placeholder(interpreter-at(_, Name), Name-given(fail)).
placeholder(attribute-at(_, Name), Name-attribute(Name)).
placeholder(value-at(_, Name), Name-value(unknown)).

% The state is the bodies so far, and whether to go on. Callers names the instances that led to this one.
instances([], _, _, State, State) --> [].
instances([Note|Notes], Globals, Callers, State0, State) -->
    (   { Note = needs(Where, Key) }
    ->  instantiated(Key, Where, Globals, Callers, State0, State1)
    ;   [Note], { State1 = State0 }
    ),
    instances(Notes, Globals, Callers, State1, State).

instantiated(Name-Arguments, Where, Globals, Callers, Bodies0-Growth, State) -->
    (   { Growth == endless ; get_assoc(Name-Arguments, Bodies0, _) }
    ->  { State = Bodies0-Growth }
    ;   { include(==(Name), Callers, Own), length(Own, Depth), Depth >= 8 }
    ->  error(Where, recursion, Name,
              ['the arguments of \'', Name, '\' grow as it recurs; hand down an attribute instead']),
        { State = Bodies0-endless }
    ;   {   definition(Name, Where, Globals, Visible, Parameters, Source),
            maplist(local, Parameters, Arguments, Locals),
            interpreter(Source, scope(Visible, Locals, none), Body, Notes, []),
            put_assoc(Name-Arguments, Bodies0, Body, Bodies)
        },
        instances(Notes, Globals, [Name|Callers], Bodies-Growth, State)
    ).

local(_-at(_, Name), Argument, Name-Argument).

% An interpreter of the library sees none of the passage's names, and all of it is placed where it is used.
definition(Name, Where, Globals, Visible, Parameters, Body) :-
    (   get_assoc(Name, Globals, interpreter(Parameters, Body))
    ->  Visible = Globals
    ;   library_entry(Name, [interpreter(Parameters, Source)]),
        Visible = nil,
        placed(Where, Source, Body)
    ).

placed(Where, Tree, Placed) :-
    (   atomic(Tree) -> Placed = Tree
    ;   Tree = _:_ -> Placed = Where
    ;   Tree =.. [Name|Parts], maplist(placed(Where), Parts, Moved), Placed =.. [Name|Moved]
    ).
