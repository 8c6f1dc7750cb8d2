% The tokens of Wright. Keywords ignore case. CSP is not parsed: from its equals sign up to the next declaration it is
% one token, and so are a style's constraints.

:- skip('\\s+|//.*|--.*|/\\*[^]*?\\*/').
:- token(process, '=(?<!\\.[^\\s.()]+\\s*=)(?!\\s*(?:[Cc]onfiguration|CONFIGURATION)\\s)(?://.*|--.*|[^])*?\
(?:(?<![>→.?!\\s])(?=(?:\\s|//.*\\n|--.*\\n)+(?:\
(?:[Pp]ort|[Rr]ole|[Cc]omponent|[Cc]onnector|[Ii]nterface|[Pp]rocess|[Ii]nstances|[Aa]ttachments|\
[Cc]onstraints|[Ee]nd|PORT|ROLE|COMPONENT|CONNECTOR|INTERFACE|PROCESS|INSTANCES|ATTACHMENTS|CONSTRAINTS|END)\
(?:(?:\\s|//.*\\n|--.*\\n)+[A-Za-z_\\u00c0-\\u1fff\\u3040-\\ud7ff]|[\\s.]*(?![^]))|\
(?:[Cc]omputation|[Gg]lue|[Ss]pec|COMPUTATION|GLUE|SPEC)\\s*(?:=|\\[[A-Za-z]|(?:[Cc]onfiguration|CONFIGURATION))))\
|(?![^]))', atom).
:- token(constraint, '(?:[Cc]onstraints|CONSTRAINTS)\\b(?!-)[^]*?(?=\\b(?:[Ee]nd|END)\\s+[SsCc]|(?![^]))', atom).
:- token(remark, '\\[[^\\]]*\\]', quoted).
:- token(parameters, '\\([^()]*(?:\\([^()]*\\)[^()]*)*\\)', quoted).
:- token(name, '[A-Za-z_\\u00c0-\\u1fff\\u3040-\\ud7ff](?:[\\w\\u00c0-\\u1fff\\u3040-\\ud7ff]|-(?![>-]))*', lowercase).
:- symbols([',', ;, :, '.', =]).
