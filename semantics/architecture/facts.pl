% The database as hls shows it, after figure 5.3 of the dissertation. An element is identified by its path.

:- call(program/2).

%!  program(+Facts, -Result) is det.
%   A description computes nothing: its meaning is its facts, all known before it runs.
program(Facts, Facts).

%!  facts(+Selection, -Facts) is det.
facts(Selection, Facts) :- findall(Fact, fact(Selection, Fact), Facts).

fact(design(Design), Fact) :- known(type(Id, _, _, _, Design, _, _)), type_fact(Id, Fact).
fact(Selection, Fact) :-
    shown_descendant(Selection, Id),
    recall(element(Id, Parent, _, Kind, _, Detail)),
    path_of(Id, Path),
    element_fact(Detail, Kind, Id, Parent, Path, Fact),
    ( Fact = member(_, _) -> Selection = design(_) ; true ).

type_fact(Id, Fact) :-
    recall(type(Id, Owner, Name, Kind, Design, _, Definition)),
    ( Owner == Design -> Path = [Name] ; type_name(Owner, Family), Path = [Family, Name] ),
    (   Definition = body(References, _)
    ->  findall(Super, ( member(reference(_, Written), References), last(Written, Super) ), Supers),
        ( Kind == family -> Fact = family(Path, Supers) ; Fact = type(Path, Kind, Supers) )
    ;   Definition = analysis(_, Body)
    ->  ( Body = external(_) -> Text = Body ; text(expression_text(Body), Text) ),
        Fact = analysis(Path, Text)
    ;   text(type_text(Definition), Text), Fact = property_type(Path, Text)
    ).

element_fact(types(Names, _), Kind, Id, _, Path, Fact) :-
    (   Fact =.. [Kind, Path, Names]
    ;   known(in_group(Id, Member)),
        path_of(Member, Other),
        Fact = member(Path, Other)
    ).
element_fact(property(_, _, _, _), _, Id, _, Path, property(Path, Type, Shown)) :-
    property_type(Id, Written, _),
    text(type_text(Written), Type),
    ( property_value(Id, Value) -> shown_value(Value, Shown) ; Shown = none ).
element_fact(rule(Claim, Notes, _), _, _, _, Path, rule(Path, Strength, Text)) :-
    claim(Claim, Declared, Condition),
    text(expression_text(Condition), Text),
    ( note(ignore, Notes, true) -> Strength = ignored ; Strength = Declared ).
element_fact(ends(_, _), Kind, Id, Parent, _, Fact) :-
    path_of(Parent, Owner), ends_of(Id, From, To), functor(Kind, Name, _), Fact =.. [Name, Owner, From, To].

%!  ends_of(+Id, -From, -To) is semidet.
%   The paths that a connection joins: a port before a role, an inner interface before an outer one.
ends_of(Id, From, To) :-
    parent(Id, Owner),
    (   recall(joined(First, _, Second, _, Id))
    ->  path_from(Owner, First, From), path_from(Owner, Second, To)
    ;   recall(bound(Outer, Inner, Id)),
        enclosing(Inner, system, System),
        path_from(System, Inner, From),
        parent(Owner, Represented),
        parent(Represented, Outside),
        path_from(Outside, Outer, To)
    ).

% A string is an atom, unless that would be taken for something else.
shown_value(string(Text), Text)                :- \+ memberchk(Text, [true, false, none, []]), !.
shown_value(set(Values), set(Shown))           :- !, maplist(shown_value, Values, Shown).
shown_value(sequence(Values), sequence(Shown)) :- !, maplist(shown_value, Values, Shown).
shown_value(record(Fields), record(Shown))     :- !, maplist(shown_value, Fields, Shown).
shown_value(Name-Value, Name = Shown)          :- !, shown_value(Value, Shown).
shown_value(Value, Value).
