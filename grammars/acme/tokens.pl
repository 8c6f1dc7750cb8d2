% The name of an imported file has no quotes, and may hold almost anything.

:- token(import, '[Ii](?<!\\..)(?:mport|MPORT)[ \\t]+[^;\\s=:{}"\'<][^;\\n]*', atom).
