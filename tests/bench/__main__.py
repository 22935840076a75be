"""`python -m tests.bench`: the product beside its peers. docs/performance.md explains each part."""

import argparse
import os
import platform
from importlib import import_module
from pathlib import Path


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.bench")
    parts = parser.add_subparsers(dest="part", required=True)
    tasks = parts.add_parser("tasks", help="color graphs beside python-constraint2, GCol, CP-SAT and CaDiCaL")
    tasks.add_argument("list", type=Path, help="lines of file, K and verdict, separated by tabs, below a header")
    tasks.add_argument("--limit", type=float, default=5, help="seconds for each task")
    tasks.add_argument("--shuffle", type=int, metavar="SEED", help="renumber the vertices and shuffle the edges")
    tasks.add_argument("--only", nargs="+", metavar="SOLVER", help="run just these")
    fewest = parts.add_parser("fewest", help="the fewest colors, beside GCol's local search and NetworkX")
    fewest.add_argument("list", type=Path, help="lines of file and best known K, separated by tabs, below a header")
    fewest.add_argument("--limit", type=float, default=10, help="seconds for each graph")
    scaling = parts.add_parser("scaling", help="time and memory as the graph or the run grows")
    scaling.add_argument("graph", type=Path, help="a graph on which the search cannot finish")
    scaling.add_argument("k", type=int)
    models = parts.add_parser("models", help="Sudoku, SEND + MORE and queens beside python-constraint2")
    models.add_argument("sudokus", type=Path)
    optima = parts.add_parser("optima", help="models with a cost, beside CP-SAT")
    optima.add_argument("folder", type=Path, help="of .model files")
    optima.add_argument("--limit", type=float, default=10, help="seconds for each model")
    minizinc = parts.add_parser("minizinc", help="published MiniZinc models, beside Gecode, Chuffed and CP-SAT")
    minizinc.add_argument("list", type=Path, help="lines of model, data, status and best, below that header")
    minizinc.add_argument("clone", type=Path, help="of MiniZinc/minizinc-benchmarks or MiniZinc/mzn-challenge")
    minizinc.add_argument("--models", nargs="+", metavar="WORD", help="run just those with such a word in their path")
    minizinc.add_argument("--limit", type=float, default=10, help="seconds for each model")
    minizinc.add_argument("--jobs", type=int, default=1, help="models to run at once")
    minizinc.add_argument("--only", nargs="+", metavar="SOLVER", help="run just these")
    timetables = parts.add_parser("timetables", help="spread, balance, clashes and capacity on real enrollments")
    timetables.add_argument("list", type=Path, help="lines of file, k, flags and reference, separated by tabs")
    timetables.add_argument("--limit", type=float, default=10, help="seconds for each case")
    competition = parts.add_parser("competition", help="the exam sets of ITC 2007, beside the winner's costs")
    competition.add_argument("folder", type=Path, help="with exam_comp_set1.exam to exam_comp_set8.exam")
    competition.add_argument("--limit", type=float, default=60, help="seconds for each set")
    window = parts.add_parser("window", help="a run flat out in the window, beside the command line")
    window.add_argument("graph", type=Path)
    window.add_argument("k", type=int)
    startup = parts.add_parser("startup", help="a whole small run, beside a bare interpreter and NetworkX's import")
    startup.add_argument("--other", type=Path, metavar="FOLDER", help="another copy of the product, to time as well")
    parts.add_parser("large", help="a million edges, beside NetworkX")
    parts.add_parser("reading", help="a million enrollment rows, and maps").add_argument("map", type=Path)
    arguments = vars(parser.parse_args())
    os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"
    print(f"Python {platform.python_version()}, {platform.system()} {platform.machine()}, {os.cpu_count()} cores\n")
    import_module(f"tests.bench.{arguments.pop('part')}").main(**arguments)


if __name__ == "__main__":
    main()
