"""The native benchmarks of congestion. It needs `pip install aequilibrae==1.7.2` and a release build.

Usage: python3 tests/bench/roads.py [assignment|designs] [--data FOLDER] [--native FILE]
"""

import argparse
import csv
import json
import os
import statistics
import subprocess
import time
from pathlib import Path

os.environ["AEQ_SHOW_PROGRESS"] = "FALSE"
GAP = 1e-6

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("part", nargs="?", choices=["assignment", "designs"])
parser.add_argument("--data", type=Path, default=Path("../shared/data"))
parser.add_argument("--native", default="target/release/corepoint")
options = parser.parse_args()


def corepoint(*words):
    done = subprocess.run([options.native, *map(str, words)], capture_output=True, check=True)
    return json.loads(done.stdout)


def aequilibrae(document):
    """Bi-conjugate Frank-Wolfe, its fastest method, on one thread. Only the iterations are timed."""
    import numpy as np
    import pandas as pd
    from aequilibrae.matrix import AequilibraeMatrix
    from aequilibrae.paths import Graph, TrafficAssignment, TrafficClass

    links = pd.DataFrame(
        {
            "link_id": number,
            "a_node": int(arc["from"]),
            "b_node": int(arc["to"]),
            "direction": 1,
            "time": float(arc["cost"]),
            "capacity": float(arc["congestion"]["at"]),
            "b": arc["congestion"]["delay"] / arc["cost"],
            "power": float(arc["congestion"]["power"]),
        }
        for number, arc in enumerate(document["arcs"], 1)
    )
    zones = max(int(flow[end]) for flow in document["flows"] for end in ("from", "to"))
    graph = Graph()
    graph.network = links
    graph.prepare_graph(np.arange(1, zones + 1))
    graph.set_graph("time")
    graph.set_blocked_centroid_flows(not document["nodes"][0].get("through", True))
    trips = AequilibraeMatrix()
    trips.create_empty(zones=zones, matrix_names=["trips"], memory_only=True)
    trips.index[:] = np.arange(1, zones + 1)
    trips.matrices[:] = 0
    for flow in document["flows"]:
        trips.matrices[int(flow["from"]) - 1, int(flow["to"]) - 1, 0] = flow.get("amount", 1)
    trips.computational_view(["trips"])
    assignment = TrafficAssignment()
    assignment.set_classes([TrafficClass("car", graph, trips)])
    assignment.set_vdf("BPR")
    assignment.set_vdf_parameters({"alpha": "b", "beta": "power"})
    assignment.set_capacity_field("capacity")
    assignment.set_time_field("time")
    assignment.set_algorithm("bfw")
    assignment.set_cores(1)
    assignment.max_iter, assignment.rgap_target = 20000, GAP
    began = time.perf_counter()
    assignment.execute()
    seconds = time.perf_counter() - began
    results = assignment.results()
    return {"cost": float((results["trips_ab"] * results["Congested_Time_AB"]).sum()), "seconds": seconds}


def compare(name, ours, theirs, tolerance):
    if abs(ours["cost"] / theirs["cost"] - 1) > tolerance:
        raise SystemExit(f"{name}: {ours['cost']} disagrees with {theirs['cost']}.")
    ratio = theirs["seconds"] / ours["seconds"]
    times = " | ".join(f"{1000 * run['seconds']:.1f} ms" for run in (ours, theirs))
    print(f"| {name} | {ours['cost']:.2f} | {times} | {ratio:.1f} |", flush=True)
    return ratio


tntp = options.data / "tntp"
if options.part != "designs":
    print("\n| Assignment | Cost | Corepoint | AequilibraE | Times faster |\n|---|--:|--:|--:|--:|")
    for name in ["SiouxFalls", "Anaheim"]:
        files = [tntp / f"{name}_{part}.tntp" for part in ("net", "trips")]
        theirs = aequilibrae(corepoint("convert", *files, "--to", "json"))
        compare(name, corepoint("measure-traffic", *files), theirs, GAP**0.5)

if options.part != "assignment":
    print("\n| Ten links | Optimum | `fast` | Every design | Times faster |\n|---|--:|--:|--:|--:|")
    folder, ratios = options.data.parent / "dndp", []
    for row in csv.DictReader((folder / "published.tsv").read_text().splitlines(), delimiter="\t"):
        if "_10_" in row["file"]:
            files = [folder / row["file"], tntp / "SiouxFalls_trips.tntp"]
            runs = corepoint("measure-traffic", *files, "--budget", row["budget"], "--designs")
            ratios.append(compare(f"{row['file']}, {row['budget']}", runs["fast"], runs["every"], 1e-6))
    print(f"\nGeometric mean {statistics.geometric_mean(ratios):.1f}, and at least {min(ratios):.1f}.")
