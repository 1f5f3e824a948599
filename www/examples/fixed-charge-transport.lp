\ Two depots supply two shops. A route has a
\ charge if it is used at all. yA1 opens the
\ route from A to shop 1, and xA1 is its load.
Minimize
 cost: 10 yA1 + 30 yA2 + 25 yB1 + 15 yB2
   + 4 xA1 + xA2 + 2 xB1 + 5 xB2
Subject To
 depotA: xA1 + xA2 <= 15
 depotB: xB1 + xB2 <= 12
 shop1: xA1 + xB1 >= 8
 shop2: xA2 + xB2 >= 10
 routeA1: xA1 - 8 yA1 <= 0
 routeA2: xA2 - 10 yA2 <= 0
 routeB1: xB1 - 8 yB1 <= 0
 routeB2: xB2 - 10 yB2 <= 0
Binary
 yA1 yA2 yB1 yB2
End
