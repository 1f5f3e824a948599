\ Build x1 of a plant that is dear to build and cheap
\ to run, and x2 of one that is the reverse. Together
\ they must meet the peak, in a mild and a cold year.
min z = 5 x1 + 2 x2 + a1 + 3 b1 + a2 + 3 b2
s.t.
 land: x1 + x2 ≤ 14
 mild: a1 + b1 ≥ 5
 first1: a1 − x1 ≤ 0
 second1: b1 − x2 ≤ 0
 cold: a2 + b2 ≥ 9
 first2: a2 − x1 ≤ 0
 second2: b2 − x2 ≤ 0
