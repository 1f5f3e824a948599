\ How many vans and lorries to own.
\ What they can't carry is hired out.
Minimize
 cost: 4 vans + 7 lorries
   + 3 xParcels + 2 xPallets + 4 xDrops
Subject To
 parcels: xParcels + 2 vans + 2 lorries >= 11
 pallets: xPallets + vans + 5 lorries >= 14
 drops: xDrops + 3 vans + lorries >= 10
Bounds
 vans <= 6
 lorries <= 5
General
 vans lorries
End
