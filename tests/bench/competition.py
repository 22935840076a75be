"""The examination track of ITC 2007, beside its winner's published costs."""

from statistics import geometric_mean

from vc import color, read_graph

WINNER = (4370, 400, 10049, 18141, 2988, 26585, 4213, 7742)  # Tomáš Müller's best of ten runs, on sets 1 to 8


def main(folder, limit):
    print("| Set | A*-GAC | The winner | Ratio |\n|---|---|---|---|")
    ratios = []
    for number, theirs in enumerate(WINNER, 1):
        cost = color(read_graph(folder / f"exam_comp_set{number}.exam"), time_limit=limit).cost
        if cost is None:
            print(f"| {number} | none | {theirs:,} | – |", flush=True)
            continue
        ratios.append(cost / theirs)
        print(f"| {number} | {cost:,} | {theirs:,} | {ratios[-1]:.2f} |", flush=True)
    if ratios:
        print(f"\nGeometric mean of {len(ratios)} ratios: {geometric_mean(ratios):.3f}")
    print("The winner's figures come from another machine: the best of ten runs of 276 s, in Java, in 2007.")
