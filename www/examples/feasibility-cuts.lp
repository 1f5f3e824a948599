\ How many coal and gas units to start,
\ for a load of 17. Feasibility cuts have to
\ teach the master that load.
Minimize
 cost: 12 coal + 5 gas + xCoal + 3 xGas
Subject To
 load: xCoal + xGas = 17
 coalMost: xCoal - 6 coal <= 0
 coalLeast: xCoal - 5 coal >= 0
 gasMost: xGas - 4 gas <= 0
 smoke: 2 xCoal + xGas <= 28
Bounds
 coal <= 4
 gas <= 5
General
 coal gas
End
