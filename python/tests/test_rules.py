import dataclasses
import json
import pickle
import subprocess
import sys
from pathlib import Path

import numpy
import packscope
import pandas
import pytest

SIX = [5, 4, 4, 3, 2, 2]
RULES = {
    "overflows": lambda item, bins: bins**13 * item,
    "divides by zero": lambda item, bins: item / (bins - item) * (bins % 7) / (bins % 3),
    "ties": lambda item, bins: -((bins - item) // 20),
    "likes late bins": lambda item, bins: numpy.arange(len(bins)) % 17 - bins / 9,
}


def plain_loop(items, capacity, priority):
    bins = numpy.array([capacity] * len(items))
    packing = [[] for _ in bins]
    for index, item in enumerate(items):
        fitting = numpy.nonzero(bins - item >= 0)[0]
        best = fitting[numpy.argmax(priority(item, bins[fitting]))]
        bins[best] -= item
        packing[best].append(index)
    return sorted(one for one in packing if one)


@pytest.mark.parametrize("name", RULES)
def test_a_priority_packs_as_a_plain_loop_does_and_its_link_replays(name):
    items = numpy.random.default_rng(1).integers(1, 100, 900)
    with numpy.errstate(all="ignore"):
        result = packscope.solve(items, 100, priority=RULES[name])
        assert result.bins == plain_loop(items, 100, RULES[name])
    assert packscope.replay(result.link) == result
    program = [sys.executable, "-m", "packscope", "replay", result.link, "--json"]
    assert json.loads(subprocess.check_output(program))["packing"] == result.bins


def test_choose_has_the_contract_of_the_page():
    def first_fit(size, rooms, capacity):
        assert capacity == 105
        return next((index for index, room in enumerate(rooms) if room >= size), None)

    sizes = [2, 5, 4, 4.5, 3, 2]
    for order, solver in [("given", "ff"), ("decreasing", "ffd")]:
        own = packscope.solve(sizes, 10, kerf=0.5, choose=first_fit, order=order)
        assert own.bins == packscope.solve(sizes, 10, solver, kerf=0.5).bins


def test_an_exception_reaches_the_caller_with_its_item():
    with pytest.raises(ZeroDivisionError) as raised:
        packscope.solve({"a": 5, "b": 3}, 10, priority=lambda item, bins: bins * (1 / (item - 3)))
    assert vars(raised.value)["item"] == 1
    assert '"b"' in vars(raised.value)["__notes__"][0]
    for answer in (0, 7, -1, "0", True):
        with pytest.raises(packscope.Error, match="choose"):
            packscope.solve(
                [6, 6], 10, choose=lambda _, rooms, __, it=answer: it if rooms else None
            )


def test_a_packing_from_another_program_is_checked():
    loose = packscope.check(SIX, [[5], [], [0, 1], [2, 3, 4]], 10)
    assert (loose.valid, loose.objective, loose.lower_bound, loose.gap) == (True, 3, 2, 1)
    assert packscope.replay(loose.link).bins == [[0, 1], [2, 3, 4], [5]]
    assert packscope.check({"a": 0.1, "b": 0.2}, [["b", "a"]], 0.3).optimal
    wrong = packscope.check(SIX, [[0, 1, 2], [2, 9], [3, 4]], 10)
    assert (wrong.valid, wrong.link) == (False, None)
    for fault, words in zip(wrong.faults, ["by 3", "again", "9", "5 is in no"], strict=True):
        assert words in fault


def test_results_are_rows_of_a_table_and_old_pickles_load():
    results = [packscope.solve(SIX, 10, solver) for solver in ("ffd", "auto")]
    assert list(pandas.DataFrame(results)["objective"]) == [3, 2]
    assert json.loads(json.dumps(dataclasses.asdict(results[1])))["optimal"]
    old = pickle.loads(
        (Path(__file__).parents[2] / "tests/fixtures/result-0.1.0.pickle").read_bytes()
    )
    assert (old.bins, old.warnings, old.note) == (results[0].bins, [], None)
    assert "3 bins" in old.svg()


def test_a_file_warns_of_what_may_be_misread(tmp_path):
    file = tmp_path / "parts.csv"
    file.write_text("Length,Puulaji\n700,koivu\n900,koivu\n500,kuusi\n")
    with pytest.warns(UserWarning, match="Puulaji"):
        assert "material:2" in packscope.solve_file(file, capacity=4800)[0].warnings[0]


def test_a_time_limit_holds_inside_a_step_and_inside_a_rule():
    sizes = numpy.random.default_rng(1).integers(5 * 10**14, 14 * 10**14, 1000)
    settings = {"solver": "island", "islands": 1, "threshold": 10**8, "population": 200}
    assert "given up" in packscope.solve(sizes, 4 * 10**15, time_limit=0.5, **settings).note
    late = packscope.solve(SIX, 10, choose=lambda *_: None, time_limit=0)
    assert (late.objective, "First Fit" in late.note) == (3, True)


def test_a_portrait_counts_what_decided_and_its_link_holds_it():
    items = numpy.random.default_rng(1).integers(1, 100, 300)
    best_fit = packscope.portrait(items, 100, priority=lambda item, bins: item - bins)
    assert (best_fit.agreement, best_fit.decided["score"]) == (1, 300)
    assert [row.rule for row in best_fit.elsewhere] == [row.best_fit for row in best_fit.elsewhere]
    assert best_fit.elsewhere == packscope.portrait(items, 100, "bf").elsewhere
    assert packscope.replay(best_fit.link).bins == packscope.solve(items, 100, "bf").bins
    assert "Where each item went" in best_fit.svg()

    # The 6 ties only among empty bins, the 3 fits the first bin too, and the 1 fills it.
    def decided(priority):
        with numpy.errstate(all="ignore"):
            return list(packscope.portrait([6, 3, 1], 10, priority=priority).decided.values())

    assert decided(lambda item, bins: bins * 0) == [2, 0, 0, 1]
    assert decided(lambda item, bins: 1 / (bins - item)) == [0, 1, 0, 2]
    assert decided(lambda item, bins: (item - bins) * numpy.inf) == [0, 2, 1, 0]
    with pytest.raises(packscope.Error, match="online rule"):
        packscope.portrait(SIX, 10, "gga-cgt")


@pytest.mark.parametrize("capacity", [100, 100.0])
@pytest.mark.parametrize("kind", [int, float])
def test_a_priority_sees_floats_where_a_plain_loop_does(capacity, kind):
    def truncates_integers(item, bins):
        scores = numpy.zeros_like(bins)
        scores[:] = item / bins
        return scores + numpy.full(len(bins), item).astype(str)[0].count(".") * (bins % 2)

    items = numpy.random.default_rng(2).integers(1, 100, 200).astype(kind)
    result = packscope.solve(items, capacity, priority=truncates_integers)
    assert result.bins == plain_loop(items, capacity, truncates_integers)


def test_likely_slips_are_named():
    with pytest.warns(UserWarning, match="a score for each bin"):
        packscope.solve(SIX, 10, priority=lambda item, bins: numpy.argmin(bins))
    with pytest.warns(UserWarning, match="quantities"):
        packscope.solve({1800: 2, 764: 6}, 2400)
    for arguments, words in [
        ((SIX, 10, RULES["ties"]), "priority="),
        ((SIX, [10, 12]), "stock="),
        (([(5, 2)], 10), "repeat each size"),
    ]:
        with pytest.raises(packscope.Error, match=words):
            packscope.solve(*arguments)
