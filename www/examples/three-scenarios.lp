\ A baker bakes x trays at 2 each. Demand is 3, 6
\ or 10, with chances 1/4, 1/2 and 1/4. A tray
\ short costs 8, and one left over costs 4.
min z = 2 x + 2 short1 + over1
  + 4 short2 + 2 over2 + 2 short3 + over3
s.t.
 low: x + short1 − over1 = 3
 usual: x + short2 − over2 = 6
 high: x + short3 − over3 = 10
 oven: x ≤ 12
