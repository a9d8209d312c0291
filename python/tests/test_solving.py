import json
import os
import pickle
import re
import signal
import subprocess
import sys
import threading
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from xml.etree import ElementTree

import nbclient
import nbformat
import numpy
import packscope
import pandas
import pytest

ROOT = Path(__file__).parents[2]
SIX = [5, 4, 4, 3, 2, 2]
ENDLESS = "#solver=gga-cgt&capacity=100&items=35x99&generations=1000000"


def command(*arguments, text=""):
    program = [sys.executable, "-m", "packscope", *arguments]
    return subprocess.run(program, input=text, capture_output=True, text=True, check=False)


def test_a_result_has_what_the_contract_names():
    result = packscope.solve(SIX, capacity=10)
    assert (result.objective, result.lower_bound, result.optimal) == (2, 2, True)
    assert sorted(sum(SIX[item] for item in one) for one in result.bins) == [10, 10]
    assert packscope.replay(result.link) == result


@pytest.mark.parametrize(
    ("sizes", "capacity"),
    [
        ([0.1] * 3, 0.3),
        ([Decimal("0.1")] * 3, Decimal("0.3")),
        ([Fraction(1, 3)] * 3, 1),
        ([Fraction(1, 7), 0.5, Fraction(1, 42)], Fraction(2, 3)),
        (numpy.full(3, 0.1), 0.3),
        (numpy.full(3, 0.1, dtype="float32"), 0.3),
        (pandas.Series([0.1] * 3, dtype="float32"), numpy.float32(0.3)),
        (pandas.Series([1, 1, 1], dtype="Int64"), 3),
        ((1e-7 for _ in range(3)), 3e-7),
    ],
)
def test_numbers_count_as_they_are_written(sizes, capacity):
    assert packscope.solve(sizes, capacity=capacity).objective == 1


@pytest.mark.parametrize("make", [dict, pandas.Series])
def test_names_come_back_and_stay_text(make):
    result = packscope.solve(make({"a, <b>": 6, 7: 7, "c": 4}), capacity=10, solver="ff")
    assert (result.bins, result.named_bins) == ([[0, 2], [1]], [["a, <b>", "c"], [7]])
    for picture in (result.svg(), result.cut_plan()):
        assert "a, <b>" in "".join(ElementTree.fromstring(picture).itertext())


@pytest.mark.parametrize(
    "size", [float("nan"), float("inf"), -1, 0, 11, Fraction(34, 3), None, True, "2x3", "1,2"]
)
def test_a_bad_size_is_named(size):
    with pytest.raises(packscope.Error, match='index 1, "shelf"') as caught:
        packscope.solve({"door": 5, "shelf": size}, capacity=10)
    assert isinstance(caught.value, ValueError)


@pytest.mark.parametrize("sizes", [[5, 4, 1], [0.1, 1e-7, 2.5], [2**53 - 1, 1], [5, 0.25]])
def test_plain_numbers_count_as_their_text_does(sizes):
    capacity = 2**53 if max(sizes) > 10 else 10
    links = [packscope.solve(one, capacity).link for one in (sizes, list(map(str, sizes)))]
    assert links[0] == links[1]


@pytest.mark.parametrize("sizes", [[5, -1], [5, 2**64], [5, 10**400], [0.5, float("nan")]])
def test_a_bad_one_among_plain_numbers_is_named(sizes):
    with pytest.raises(packscope.Error, match="index 1"):
        packscope.solve(sizes, capacity=10)


@pytest.mark.parametrize("kind", ["float64", "float32"])
def test_any_float_counts_as_it_prints(kind):
    drawn = numpy.random.default_rng(1).uniform(-10, 10, 500)
    # The last lies halfway between two decimals that both give it back.
    halfway = 2.0 ** (numpy.finfo(kind).nmant - 2) + 0.25
    sizes = numpy.append(10**drawn, halfway).astype(kind)
    texts = [str(size) for size in sizes]
    links = [packscope.solve(one, 2**51, "nf").link for one in (sizes, list(sizes), texts)]
    assert "&z=" in links[0] and links[0] == links[1] == links[2]


@pytest.mark.parametrize(
    ("kind", "size"), [(int, 5), (float, 0.1), (numpy.int32, 5), (numpy.float64, 0.1)]
)
def test_a_number_is_never_printed(kind, size):
    class Unprintable(kind):
        def __str__(self):
            raise AssertionError("the number became text")

    number = Unprintable(size)
    assert packscope.solve([number] * 3, capacity=2 * size).objective == 2
    assert packscope.solve([(number,) * 4], problem="temporal").objective == 1


def test_a_fraction_above_the_capacity_is_named_as_it_was_given():
    with pytest.raises(packscope.Error, match="index 1: its size 4/3 is above the capacity 1$"):
        packscope.solve([1, Fraction(4, 3)], capacity=1)


def test_an_empty_list_of_vms_is_refused_as_one():
    with pytest.raises(packscope.Error, match="^vms"):
        packscope.solve([], problem="temporal")


@pytest.mark.parametrize(
    "given", [{"solver": "x"}, {"seed": -1}, {"time_limit": -1}, {"kerv": 1}, {"capacity": None}]
)
def test_a_bad_setting_is_named(given):
    with pytest.raises(packscope.Error, match=next(iter(given))):
        packscope.solve(SIX, **{"capacity": 10, **given})


def test_fragments_add_up_exactly():
    result = packscope.solve([Fraction(2, 3)] * 3, capacity=1, problem="fragment")
    assert result.objective == 1
    assert [sum(amount for _, amount in one) for one in result.pieces] == [1, 1]


def test_vms_come_as_tuples_or_as_a_table():
    vms = [(8, 4, 0, 5), (8, 4, 1, None), (8, 4, 2, 9), (8, 4, 5, 9)]
    table = pandas.DataFrame(vms, columns=["cores", "memory", "start", "end"])
    results = [packscope.solve(one, problem="temporal", node_cores=8) for one in (vms, table)]
    assert results[0] == results[1]
    assert (results[0].objective, len(results[0].placements)) == (2, 4)


def test_on_a_fixed_fleet_the_objective_is_the_waiting_time_in_the_given_unit():
    vms = [(40, 1, 0, 1.5), (40, 1, 0.25, 2)]
    result = packscope.solve(vms, problem="temporal", solver="ff", nodes=1, servers=1)
    assert (result.objective, result.waited) == (1.25, [0, 1.25])


def test_a_file_is_solved_and_certified(tmp_path):
    (tmp_path / "cuts.csv").write_text("length,quantity\n35,9\n")
    (result,) = packscope.solve_file(tmp_path / "cuts.csv", capacity=100)
    assert packscope.verify([35] * 9, result.certificate(), capacity=100) == 5
    with pytest.raises(packscope.Error, match="step 1"):
        packscope.verify([33] * 9, result.certificate(), capacity=100)


def test_a_run_goes_step_by_step():
    run = packscope.start([6, 6, 4], capacity=10, solver="ff")
    assert list(run) == [(0, 0, 2), (1, 1, 2), (2, 2, 2), (3, 2, 2)]
    assert run.result().bins == [[0, 2], [1]]


def test_a_result_is_pickled_with_its_picture():
    result = packscope.solve(SIX, capacity=10)
    again = pickle.loads(pickle.dumps(result))
    assert (again, again._repr_html_()) == (result, result._repr_html_())


def test_other_threads_run_meanwhile_and_ctrl_c_stops_it():
    # A program that a script starts in the background ignores the signal otherwise.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt) as raised:
        packscope.replay(ENDLESS)
    best = vars(raised.value)["result"]
    assert packscope.replay(best.link) == best


def test_stored_links_give_the_packing_of_the_command_line():
    for file in (ROOT / "tests/pinned").iterdir():
        link = re.sub(r"&check=\w+", "", file.read_text().splitlines()[-1])
        result, printed = (
            packscope.replay(link),
            json.loads(command("replay", link, "--json").stdout),
        )
        assert (result.link, result.objective) == (printed["link"], printed["objective"])
        assert printed["problem"] != "classic" or result.bins == printed["packing"]
    assert command("solve", "-", text="nothing").returncode == 2


def test_the_examples_of_the_docs_run(tmp_path):
    for page in ("README.md", "docs/libraries.md"):
        blocks = re.findall(r"```python\n(.*?)```", (ROOT / page).read_text(), re.DOTALL)
        assert blocks
        subprocess.run([sys.executable, "-c", "\n".join(blocks)], cwd=tmp_path, check=True)


def test_the_notebook_solves_draws_and_compares():
    notebook = nbformat.read(ROOT / "examples/tour.ipynb", as_version=4)
    nbclient.execute(notebook)
    outputs = json.dumps([cell.get("outputs") for cell in notebook.cells])
    assert "<svg" in outputs and "gga-cgt" in outputs


def test_the_notebook_on_rules_draws_portraits_and_its_claims_hold():
    notebook = nbformat.read(ROOT / "examples/rules.ipynb", as_version=4)
    nbclient.execute(notebook)
    outputs = json.dumps([cell.get("outputs") for cell in notebook.cells])
    printed = "".join(output.text for output in notebook.cells[-1].outputs)
    bins = {name: int(count) for name, count in re.findall(r"(\w+) +(\d+) bins", printed)}
    assert "<svg" in outputs and bins["no_slivers"] < bins["best_fit"]
    assert re.search(r"'nan': [1-9]", outputs) and bins["formula"] == bins["best_fit"]
