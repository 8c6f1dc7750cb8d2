% The structure of Wright's styles and configurations.

%!  specification(-Units)// is det.
specification(Units) --> blocks(unit, [], Units).

unit(Tree) --> ( [style] -> style(Tree) ; configuration(Tree) ).

style(style(At, Name, Types)) --> here(At), name(Name), types(Types), closing(Name).

configuration(configuration(At, Name, Styles, Types, Instances, Attachments)) -->
    ( [configuration] -> [] ; [system] ),
    here(At),
    name(Name),
    (   [style]
    ->  here(StyleAt),
        name(Style),
        { Styles = [reference(StyleAt, [Style])] }
    ;   { Styles = [] }
    ),
    types(Types),
    ( [instances] -> blocks(instances, [until([attachments, end])], Instances) ; { Instances = [] } ),
    ( [attachments] -> blocks(attachment, [until([end])], Attachments) ; { Attachments = [] } ),
    closing(Name).

closing(Name) -->
    [end],
    (   [configuration] -> []
    ;   [style] -> []
    ;   name(Name) -> []
    ;   []
    ),
    optional('.').

types(Types) --> blocks(type, [until([instances, attachments, end])], Types).

type(Tree) -->
    here(At),
    (   [component] -> brick(component, port, Tree)
    ;   [connector] -> brick(connector, role, Tree)
    ;   ( [interface] -> [type] ; [process] )
    ->  name(Name),
        optional(parameters(_)),
        process(Name, Tree)
    ;   [constraint(Text)],
        { text_after(constraints, Text, Rest), Tree = text(At, constraints, Rest) }
    ).

brick(Kind, Side, brick(Kind, At, Name, Parts)) -->
    here(At), name(Name), parameters(parameters, Parameters), parts(Side, Rest), { append(Parameters, Rest, Parts) }.

parameters(Name, Parts) --> here(At), ( [parameters(Text)] -> { Parts = [text(At, Name, Text)] } ; { Parts = [] } ).

parts(Side, Parts) --> ( part(Side, Part) -> { Parts = [Part|Rest] }, parts(Side, Rest) ; { Parts = [] } ).

part(Side, interface(Side, At, Name, Parts)) -->
    [Side], here(At), name(Name), ( process(protocol, Protocol) -> { Parts = [Protocol] } ; { Parts = [] } ).
part(port, Part) --> ( [computation] -> [] ; peek(spec), [_] ), behaviour(computation, Part).
part(role, Part) --> [glue], behaviour(glue, Part).

behaviour(Name, Part) -->
    (   process(Name, Part)
    ->  []
    ;   optional(=),
        configuration(Inner),
        { Part = nested(Inner, Bindings) },
        (   [bindings]
        ->  blocks(binding, [until([end])], Bindings), [end, bindings]
        ;   { Bindings = [] }
        )
    ).

process(Name, text(At, Name, Text)) -->
    here(At), ( [process(Written)] -> { text_after(=, Written, Text) } ; [remark(Text)] ).

instances(instances(Names, reference(At, [Type]), Parts)) -->
    separated(placed_name, ',', Names), [:], here(At), name(Type), parameters(arguments, Parts), optional(;).

placed_name(At-Name) --> here(At), name(Name).

attachment(pair(attachment, At, From, To, [])) --> here(At), interface(From), [as], interface(To), optional(;).

binding(pair(binding, At, Inner, [Outer], [])) --> here(At), interface(Inner), [=], name(Outer), optional(;).

interface([Owner, Name]) --> name(Owner), ['.'], name(Name).

name(Name) --> spelling(Name), [name(_)].
