.format 1
.source "examples/imp/gcd.imp"
.driver program {"inputs":[],"outputs":[]}
.entry main main

.routine main
main:
    call  skip_space_1
    peek_byte A
    skipeq A 45
    jump  else_1
    read_byte B
    move  -1 C
    jump  end_1
else_1:
    move  1 C
end_1:
    peek_byte D
    within D 48 57 "expected an integer in the input" @2:1
    move  0 E
read_digits_1:
    peek_byte F
    skipge F 48
    jump  else_2
    skiple F 57
    jump  else_2
    read_byte G
    sub   F 48 H @1:1
    mul   E 10 I @2:1
    add   I H J @2:1
    move  J E
    jump  read_digits_1
else_2:
    move  E K
    mul   C K L @2:1
    store a L
    call  skip_space_1
    peek_byte M
    skipeq M 45
    jump  else_3
    read_byte N
    move  -1 O
    jump  end_2
else_3:
    move  1 O
end_2:
    peek_byte P
    within P 48 57 "expected an integer in the input" @3:1
    move  0 Q
read_digits_2:
    peek_byte R
    skipge R 48
    jump  else_4
    skiple R 57
    jump  else_4
    read_byte S
    sub   R 48 T @1:1
    mul   Q 10 U @3:1
    add   U T V @3:1
    move  V Q
    jump  read_digits_2
else_4:
    move  Q W
    mul   O W X @3:1
    store b X
statement_1:
    load  a Y
    load  b Z
    skipne Y Z
    jump  end_3
    load  a A1
    load  b B1
    skipgt A1 B1
    jump  else_5
    load  a C1
    load  b D1
    sub   C1 D1 E1 @6:11
    store a E1
    jump  statement_1
else_5:
    load  b F1
    load  a G1
    sub   F1 G1 H1 @8:11
    store b H1
    jump  statement_1
end_3:
    load  a I1
    write_integer I1
    write_byte 10
    return

.routine skip_space_1
skip_space_1:
skip_space_1_2:
    peek_byte A
    skipgez A
    jump  else_6
    skiple A 32
    jump  else_6
    read_byte B
    jump  skip_space_1_2
else_6:
    return
