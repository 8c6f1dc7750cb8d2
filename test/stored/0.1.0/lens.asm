.format 1
.source "programs/flat/lens.flat"
.driver flat {"inputs":[{"name":"object","type":"double","kind":"number"}],"outputs":[{"name":"image","type":"double","kind":"number"},{"name":"magnification","type":"double","kind":"number"}],"literals":[],"layouts":[],"calls":[]}
.entry main main

.routine main A
main:
    store object A
    store focal 0.05
    load  focal B
    load  object C
    skipeq C 0.0
    jump  end_1
    fault "division by zero in '1 / focal = 1 / object + 1 / image'" @4:3
end_1:
    fdiv  1.0 B D
    fdiv  1.0 C E
    fsub  D E F
    skipeq F 0.0
    jump  end_2
    fault "division by zero in '1 / focal = 1 / object + 1 / image'" @4:3
end_2:
    fdiv  1.0 F G
    skipeq G 0.0
    jump  end_3
    fault "division by zero in '1 / focal = 1 / object + 1 / image'" @4:3
end_3:
    store image G
    load  image H
    load  object I
    skipeq I 0.0
    jump  end_4
    fault "division by zero in 'magnification = -image / object'" @5:3
end_4:
    fneg  H J
    fdiv  J I K
    store magnification K
    load  image L
    load  magnification M
    return L M
