"""Several stock lengths."""

import pickle
from fractions import Fraction

import packscope
import pandas as pd
import pytest


def test_kinds_may_be_lengths_tuples_rows_or_text():
    table = pd.DataFrame({"length": [10, 7], "count": [None, 1], "cost": [10, 2.5]})
    for stock in [[10, (7, 1, 2.5)], table, "10, 7:1:2.5"]:
        result = packscope.solve([6, 7, 4], stock=stock)
        assert (result.objective, result.lower_bound, result.optimal) == (12.5, 12.5, True)
        assert sorted(zip(result.stock, result.bins, strict=True)) == [(0, [0, 2]), (1, [1])]
        assert packscope.replay(result.link).bins == result.bins
        assert pickle.loads(pickle.dumps(result)).stock == result.stock


def test_thirds_fill_a_bar_exactly_and_it_still_costs_its_length():
    assert packscope.solve([Fraction(1, 3)] * 6, stock=[1, (2, None, 3)]).objective == 2


def test_short_stock_is_an_error_unless_a_partial_plan_is_wanted():
    with pytest.raises(packscope.Error, match="1 piece of 6 is left uncut"):
        packscope.solve([7, 6], stock=[(10, 1)])
    result = packscope.solve([7, 6], stock=[(10, 1)], partial=True)
    assert (result.bins, result.uncut, result.optimal) == ([[0]], [1], False)


def test_a_certificate_proves_the_cost_for_its_own_stock_only():
    sizes, stock = [6] * 4, [10, (11, 1, 4.5)]
    certificate = packscope.solve(sizes, stock=stock).certificate()
    assert packscope.verify(sizes, certificate, stock=stock) == 34.5
    with pytest.raises(packscope.Error, match="cheaper bars"):
        packscope.verify(sizes, certificate, stock=[10, (11, 2, 4.5)])


def test_a_second_file_gives_the_stock(tmp_path):
    (tmp_path / "parts.csv").write_text("Length,Qty\n900,2\n")
    (tmp_path / "rack.csv").write_text("Length,Count,Price\n1000,2,3\n2000,,7\n")
    (result,) = packscope.solve_file(tmp_path / "parts.csv", stock_file=tmp_path / "rack.csv")
    assert (result.objective, result.stock) == (6, [0, 0])
