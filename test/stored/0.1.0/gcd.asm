.format 1
.source "programs/pascal/prog.pas"
.driver program {"inputs":["x","y"],"outputs":["z"]}
.entry main main

.routine main A B
main:
    store x A
    store y B
    load  x C
    move  C D
    skipltz D
    jump  join_1
    load  x E
    sub   0 E F @2:20
    store x F
join_1:
    load  y G
    skipltz G
    jump  while_1
    load  y H
    sub   0 H I @3:20
    store y I
while_1:
    load  x J
    load  y K
    mul   J K L @4:14
    skipgtz L
    jump  else_1
    load  x M
    load  y N
    skipgt M N
    jump  else_2
    load  x O
    load  y P
    sub   O P Q @5:26
    store x Q
    jump  while_1
else_2:
    load  y R
    load  x S
    sub   R S T @5:42
    store y T
    jump  while_1
else_1:
    load  x U
    load  y V
    add   U V W @7:8
    store z W
    load  z X
    return X
