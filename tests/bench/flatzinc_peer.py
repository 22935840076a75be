"""CP-SAT on one thread, given the FlatZinc that our library makes. Its Python package has no MiniZinc solver."""

import json
import subprocess
import sys
from operator import eq, gt, le, ne
from time import perf_counter

from csp import AllDifferent, Circuit, Cumulative, Table, read_model
from csp.formats.flatzinc.constraints import Clause, LinearComparison, Membership
from csp.model.constraints.scheduling import Named

WIDEST = 2**31  # CP-SAT refuses a model whose sums could pass 64 bits
LONG_NAMES = {"div": "division", "mod": "modulo", "abs": "abs"}


def in_a_process(files, limit):
    command = [sys.executable, "-m", "tests.bench.flatzinc_peer", str(limit), *files]
    run = subprocess.run(command, stdout=subprocess.PIPE, check=False)  # a failure shows, and counts as no answer
    return [False, None] if run.returncode else json.loads(run.stdout)


def translated(network, cp):
    model = cp.CpModel()

    def declared(items):
        if isinstance(items, range):
            return model.new_int_var(max(items[0], -WIDEST), min(items[-1], WIDEST), "")
        return model.new_int_var_from_domain(cp.Domain.from_values(items), "")

    variables = {name: declared(values.items) for name, values in zip(network.names, network.values)}

    def of(operand):
        operand = operand.name if isinstance(operand, Named) else operand
        return variables[operand] if isinstance(operand, str) else model.new_constant(operand)

    def either_way(truth, if_true, if_false):
        if truth != 0:
            if_true().only_enforce_if([] if truth == 1 else of(truth))
        if truth != 1:
            if_false().only_enforce_if([] if truth == 0 else ~of(truth))

    def add(rule):
        own = [variables[name] for name in rule.variables]
        if isinstance(rule, LinearComparison):
            total = sum(factor * of(operand) for factor, operand in zip(rule.factors, rule.operands))
            holds, fails = {"==": (eq, ne), "!=": (ne, eq), "<=": (le, gt)}[rule.relation]
            either_way(
                rule.truth, lambda: model.add(holds(total, rule.total)), lambda: model.add(fails(total, rule.total))
            )
        elif isinstance(rule, Clause):
            literals = [*map(of, rule.plain), *(~of(each) for each in rule.opposite)]
            ways = [lambda: model.add_bool_or(literals), lambda: model.add_bool_and([~each for each in literals])]
            either_way(rule.truth, *(ways[::-1] if rule.negated else ways))
        elif isinstance(rule, Membership):
            values = rule.values
            domain = (
                cp.Domain(values.start, values.stop - 1)
                if isinstance(values, range)
                else cp.Domain.from_values([*values])
            )
            within = model.add_linear_expression_in_domain
            either_way(
                rule.truth,
                lambda: within(of(rule.operand), domain),
                lambda: within(of(rule.operand), domain.complement()),
            )
        elif isinstance(rule, AllDifferent):
            model.add_all_different(own)
        elif isinstance(rule, Table):
            model.add_allowed_assignments(own, sorted(rule.rows))
        elif isinstance(rule, Circuit):
            arcs = [(i, j, model.new_bool_var("")) for i in range(len(own)) for j in range(len(own)) if i != j]
            model.add_circuit(arcs)
            for i, j, is_taken in arcs:
                model.add(own[i] == j + rule.first).only_enforce_if(is_taken)
        elif isinstance(rule, Cumulative):
            spans = zip(map(of, rule.starts), map(of, rule.durations))
            tasks = [
                model.new_interval_var(start, length, declared(range(-WIDEST, WIDEST)), "") for start, length in spans
            ]
            model.add_cumulative(tasks, [*map(of, rule.demands)], of(rule.capacity))
        else:
            add_function(rule.name, of(rule.result), [*map(of, rule.arguments)])

    def add_function(name, result, arguments):
        if name == "element":
            model.add_element(arguments[0] - 1, arguments[1:], result)
        elif name == "xor":
            model.add_bool_xor(arguments)
        elif name in ("max", "min", "times"):
            getattr(model, f"add_{name.replace('times', 'multiplication')}_equality")(result, arguments)
        else:
            getattr(model, f"add_{LONG_NAMES[name]}_equality")(result, *arguments)

    for rule in network.constraints:
        add(rule)
    if objective := network.objective:
        model.minimize(objective.sign * variables[objective.constraint.variables[0]])
    return model


if __name__ == "__main__":
    from ortools.sat.python import cp_model

    deadline = perf_counter() + float(sys.argv[1])
    network = read_model(sys.argv[2], data=sys.argv[3:])
    model, solver = translated(network, cp_model), cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.max_time_in_seconds = max(deadline - perf_counter(), 0)
    status = solver.solve(model)
    objective = (
        network.objective.sign * round(solver.objective_value)
        if network.objective and status in (cp_model.OPTIMAL, cp_model.FEASIBLE)
        else None
    )
    print(json.dumps([status in (cp_model.OPTIMAL, cp_model.INFEASIBLE), objective]))
