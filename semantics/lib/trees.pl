% For static checks that need not treat each kind of node.

%!  subtree(?Part, +Tree) is nondet.
%   Each part of the tree, the whole first and then from left to right.
subtree(Tree, Tree).
subtree(Part, Tree) :- compound(Tree), Tree =.. [_|Children], member(Child, Children), subtree(Part, Child).
