.format 1
.source "lamp.scr"
.driver scr {"variables":[{"name":"button","monitored":true,"given":false,"boolean":true,"type":{"kind":"symbol","names":["false","true"]},"line":3,"column":3},{"name":"lit","monitored":false,"given":false,"boolean":true,"type":{"kind":"symbol","names":["false","true"]},"line":5,"column":3}]}
.entry initial initial
.entry step step

.routine initial
initial:
    return "false" "false"

.routine step A B C
step:
    skipne A "true"
    jump  else_1
    skipeq C "true"
    jump  else_1
    skipne B "true"
    jump  else_2
    move  "true" D
    jump  end_1
else_2:
    move  "false" D
end_1:
    move  D E
    jump  end_2
else_1:
    move  B E
end_2:
    return C E
