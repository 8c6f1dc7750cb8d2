% No attribute may depend on itself in any derivation. This is Knuth's test. A flow says how the result of one
% derivation depends on its context: it is `through` if the context is returned as it is, and otherwise a list of
% Returned-Inherited, each a pair of names. The test can take exponential time, so it is kept for the productions
% that would have a cycle if all that a component returns depended on all that it inherits.

%!  circularity(+Instances, +Roots)// is det.
circularity(Instances, Roots) -->
    { findall(Production, suspect(Instances, Roots, Production), Found), sort(Found, Suspects) },
    (   { Suspects == [] }
    ->  []
    ;   {   findall(Key-[[]], member(Key-_, Instances), Pairs),
            settled_flows(Instances, Pairs, Flows),
            findall(Error, ( member(Suspect, Suspects), once(circular(Suspect, Flows, Error)) ), Errors),
            sort(Errors, Distinct)
        },
        noted(Distinct)
    ).

suspect(Instances, Roots, production(Parts, Rules)) :-
    ( member(_-Body, Instances) ; member(Body, Roots) ),
    production_in(Body, production(Parts, Rules)),
    once(( member(at(_, rule(Owner:_, Reads, _)), Rules), member(Source:_, Reads), may_return(Owner, Source) )),
    dependencies(Rules, any, Graph),
    cycles(Graph, [_|_]).

% Every cycle has a rule that reads out, or else one that gives a component anything but the production's context.
may_return(_, out).
may_return(into(_), Source) :- Source \== in.

production_in(production(Parts, Rules), Found) :-
    ( Found = production(Parts, Rules) ; member(_-Part, Parts), production_in(Part, Found) ).
production_in(Interpreter, Found) :-
    combinator(_, A, B, Interpreter), ( production_in(A, Found) ; production_in(B, Found) ).

circular(production(Parts, Rules), Flows, diagnostic(error, Where, cycle, Subject, ['circular dependency: ', Text])) :-
    part_flows(Parts, Rules, Flows, Chosen),
    dependencies(Rules, Chosen, Graph),
    cycles(Graph, [Cycle|_]),
    append(Before, [First|After], Cycle),
    memberchk(at(Where, rule(First, _, _)), Rules),
    append([First|After], Before, Round),
    maplist(attribute_text, Round, [Subject|Names]),
    cycle_text([Subject|Names], Text).

% What each attribute of a production needs. Chosen has a flow for each label, or is `any`.
dependencies(Rules, Chosen, Graph) :-
    findall(Target-Reads, member(at(_, rule(Target, Reads, _)), Rules), Defined),
    findall(from(Label):Name, ( member(_-Reads, Defined), member(from(Label):Name, Reads) ), All),
    sort(All, Returned),
    maplist(returned_needs(Defined, Chosen), Returned, Others),
    append(Defined, Others, Graph).

returned_needs(Defined, Chosen, from(Label):Name, (from(Label):Name)-Needs) :-
    findall(into(Label):Inherited,
            ( member((into(Label):Inherited)-_, Defined), feeds(Chosen, Label, Inherited, Name) ), Needs).

feeds(any, _, _, _) :- !.
feeds(Chosen, Label, Inherited, Returned) :-
    memberchk(Label-Flow, Chosen), ( Flow == through -> Inherited == Returned ; memberchk(Returned-Inherited, Flow) ).

% The flows of every instance, as a least fixed point.
settled_flows(Instances, Pairs0, Flows) :-
    ord_list_to_assoc(Pairs0, Flows0),
    maplist(more_flows(Flows0), Instances, Pairs0, Pairs),
    ( Pairs == Pairs0 -> Flows = Flows0 ; settled_flows(Instances, Pairs, Flows) ).

more_flows(Flows, Key-Body, Key-Known, Key-All) :-
    flows(Body, Flows, Found), append(Known, Found, Both), sort(Both, All).

flows(Interpreter, Flows, Distinct) :- findall(Flow, flow(Interpreter, Flows, Flow), All), sort(All, Distinct).

some_flow(Interpreter, Flows, Flow) :- flows(Interpreter, Flows, Distinct), member(Flow, Distinct).

flow(fail, _, []).
flow(dictionary(_, _), _, []).
flow(succeed, _, through).
flow(word(_), _, through).
flow(either(A, B), Flows, Flow)    :- ( flow(A, Flows, Flow) ; flow(B, Flows, Flow) ).
flow(otherwise(A, B), Flows, Flow) :- flow(either(A, B), Flows, Flow).
flow(then(A, B), Flows, Flow) :-
    flows(B, Flows, Seconds), some_flow(A, Flows, First), member(Second, Seconds), composed(First, Second, Flow).
flow(production(Parts, Rules), Flows, Flow) :-
    part_flows(Parts, Rules, Flows, Chosen),
    dependencies(Rules, Chosen, Graph),
    findall(Returned-Inherited,
            ( member((out:Returned)-Reads, Graph), reached(Reads, Graph, [], Seen), member(in:Inherited, Seen) ),
            Pairs),
    sort(Pairs, Flow).
flow(at(_, use(Name, Arguments)), Flows, Flow) :- get_assoc(Name-Arguments, Flows, Known), member(Flow, Known).

composed(First, Second, Flow) :-
    (   First == through -> Flow = Second
    ;   Second == through -> Flow = First
    ;   findall(Returned-Inherited, ( member(Returned-Between, Second), member(Between-Inherited, First) ), Pairs),
        sort(Pairs, Flow)
    ).

% A flow for each component that inherits anything.
part_flows([], _, _, []).
part_flows([Label-Part|Parts], Rules, Flows, Chosen) :-
    (   memberchk(at(_, rule(into(Label):_, _, _)), Rules)
    ->  some_flow(Part, Flows, Flow), Chosen = [Label-Flow|Others]
    ;   Chosen = Others
    ),
    part_flows(Parts, Rules, Flows, Others).
