"""The fewest colors of a million edges, from the file to the answer, beside NetworkX's greedy coloring."""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from time import perf_counter

GRAPHS = ["powerlaw_cluster_graph({n} * 2, 5, 0.6, seed=1)", "random_geometric_graph({n}, 2.53 / {n}**0.5, seed=1)"]
PEER = "import networkx, sys; print(max(networkx.greedy_color(networkx.read_edgelist(sys.argv[1])).values()) + 1)"


def measured(*arguments):
    """The output, the seconds and the peak megabytes of a Python process."""
    began = perf_counter()
    process = subprocess.Popen([sys.executable, *arguments], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
    output = process.stdout.read()
    usage = os.wait4(process.pid, 0)[2]
    return json.loads(output), perf_counter() - began, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def main():
    print("| Graph | Edges | A*-GAC | NetworkX | Ratio |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as scratch:
        path = str(Path(scratch, "edges.txt"))
        for call in (graph.format(n=n) for graph in GRAPHS for n in (10_000, 100_000)):
            make = f"import networkx; networkx.write_edgelist(networkx.{call}, {path!r}, data=False)"
            subprocess.run([sys.executable, "-c", make], check=True)
            ours, seconds, megabytes = measured("-m", "vc", path, "--min-colors", "--json", "--time-limit", "60")
            theirs, peer_seconds, peer_megabytes = measured("-c", PEER, path)
            cells = [
                f"{ours['k']}, {'proved' if ours['optimal'] else 'unproved'}, {seconds:.1f} s, {megabytes:.0f} MB",
                f"{theirs}, {peer_seconds:.1f} s, {peer_megabytes:.0f} MB",
                f"{seconds / peer_seconds:.2f}",
            ]
            print(f"| {call.split('(')[0]} | {ours['graph']['edges']:,} | {' | '.join(cells)} |", flush=True)
