"""Models with a cost beside CP-SAT, which gets the same file translated line by line."""

import ast
import operator
import re
from functools import partial

from ortools.sat.python import cp_model

from csp import read_model, solve
from tests.bench.isolated import measure

OPERATORS = {
    **{ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul, ast.Eq: operator.eq},
    **{ast.NotEq: operator.ne, ast.Lt: operator.lt, ast.LtE: operator.le, ast.Gt: operator.gt, ast.GtE: operator.ge},
}
OPPOSITES = {ast.Eq: ast.NotEq, ast.NotEq: ast.Eq, ast.Lt: ast.GtE, ast.LtE: ast.Gt, ast.Gt: ast.LtE, ast.GtE: ast.Lt}


class Translation:
    def __init__(self, text):
        self.model, self.variables, penalties = cp_model.CpModel(), {}, []
        for line in filter(None, (line.partition("#")[0].strip() for line in text.splitlines())):
            if found := re.fullmatch(r"(.*) in (\d+)\.\.(\d+)", line):
                for name in found[1].split(", "):
                    self.variables[name] = self.model.new_int_var(int(found[2]), int(found[3]), name)
            elif found := re.fullmatch(r"(minimize|maximize) (.*)", line):
                getattr(self.model, found[1])(self.value(ast.parse(found[2], mode="eval").body))
            elif found := re.fullmatch(r"prefer (\d+): (.*)", line):
                penalties.append(int(found[1]) * (1 - self.value(ast.parse(found[2], mode="eval").body)))
            else:
                self.require(ast.parse(line, mode="eval").body)
        if penalties:
            self.model.minimize(sum(penalties))

    def require(self, tree):
        if isinstance(tree, ast.Call):
            self.model.add_all_different(list(map(self.value, tree.args)))
        elif isinstance(tree, ast.BoolOp):
            add = self.model.add_bool_or if isinstance(tree.op, ast.Or) else self.model.add_bool_and
            add(list(map(self.value, tree.values)))
        else:
            self.model.add(OPERATORS[type(tree.ops[0])](self.value(tree.left), self.value(tree.comparators[0])))

    def value(self, tree):
        if isinstance(tree, (ast.Constant, ast.Name)):
            return tree.value if isinstance(tree, ast.Constant) else self.variables[tree.id]
        if isinstance(tree, ast.BinOp):
            return OPERATORS[type(tree.op)](self.value(tree.left), self.value(tree.right))
        if isinstance(tree, ast.Compare):
            truth, sides = self.model.new_bool_var(""), (self.value(tree.left), self.value(tree.comparators[0]))
            self.model.add(OPERATORS[type(tree.ops[0])](*sides)).only_enforce_if(truth)
            self.model.add(OPERATORS[OPPOSITES[type(tree.ops[0])]](*sides)).only_enforce_if(~truth)
            return truth
        result = self.model.new_int_var(-(10**6), 10**6, "")
        if isinstance(tree, ast.Subscript):
            self.model.add_element(self.value(tree.slice), ast.literal_eval(tree.value), result)
        else:
            self.model.add_abs_equality(result, self.value(tree.args[0]))
        return result


def theirs(path, limit):
    model, solver = Translation(path.read_text()).model, cp_model.CpSolver()
    solver.parameters.num_workers, solver.parameters.max_time_in_seconds = 1, limit
    status = solver.solve(model)
    found = model.has_objective() and status in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    return round(solver.objective_value) if found else None, status in (cp_model.OPTIMAL, cp_model.INFEASIBLE)


def ours(path, limit):
    result = solve(network := read_model(path), time_limit=limit)
    return result.penalty if network.preferences else result.objective, result.status.value != "limit"


def main(folder, limit):
    print("| Model | Best | A*-GAC (s) | CP-SAT (s) |\n|---|---|---|---|")
    for path in sorted(folder.glob("*.model")):
        runs = [measure(partial(solver, path, limit)) for solver in (ours, theirs)]
        assert len({run.value for run in runs if run.value[1]}) < 2
        cells = [f"{run.seconds:.2f}" if run.value[1] else f"{run.value[0]}, unproved" for run in runs]
        best = next((run.value[0] for run in runs if run.value[1]), "?")
        print(f"| {path.stem} | {'–' if best is None else best} | {' | '.join(cells)} |", flush=True)
