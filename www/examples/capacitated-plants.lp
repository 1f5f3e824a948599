\ Three plants of limited capacity, two towns.
\ yA opens plant A, which ships xA1 to town 1.
Minimize
 cost: 90 yA + 60 yB + 70 yC
   + 2 xA1 + 6 xA2 + 5 xB1 + 4 xB2
   + 7 xC1 + 2 xC2
Subject To
 town1: xA1 + xB1 + xC1 >= 20
 town2: xA2 + xB2 + xC2 >= 25
 plantA: xA1 + xA2 - 45 yA <= 0
 plantB: xB1 + xB2 - 25 yB <= 0
 plantC: xC1 + xC2 - 20 yC <= 0
 \ This keeps the subproblem feasible.
 enough: 45 yA + 25 yB + 20 yC >= 45
Binary
 yA yB yC
End
