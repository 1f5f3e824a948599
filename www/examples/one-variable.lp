\ A workshop rents x hours of a machine, and
\ makes up the rest with labour and overtime.
min z = 5/2 x + 2 labour + 3 overtime
s.t.
 cutting: x + labour + overtime ≥ 8
 drilling: 3 x + labour + 2 overtime ≥ 14
 x ≤ 12
 x, labour, overtime ≥ 0
