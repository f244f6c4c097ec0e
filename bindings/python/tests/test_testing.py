"""Placements files, and tests on them."""
import csv
import subprocess

import pytest
from support import COMMAND, cloud, new_axes

import trellismap
from trellismap.testing import assert_placements


def chart(names=("First", "=1+1", "Third; é"), **options):
    ax = new_axes(xlim=(0, 4), ylim=(0, 4))
    ax.scatter([1, 2, 3], [1, 2, 3])
    return trellismap.label(ax, [1, 2, 3, None], [1, 2, 3, 4], [*names, "Nowhere"],
                            priority=[1, 5, 1, 0], warn=False, **options)


def test_the_file_has_page_units_with_y_down_and_guards_formulas(tmp_path):
    labels = chart()
    labels.to_csv(tmp_path / "out.csv")
    with open(tmp_path / "out.csv", encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    assert [(row["label"], row["rank"]) for row in rows] == [
        ("First", "2"), ("'=1+1", "1"), ("Third; é", "2")]
    x, y = labels.axes.transData.transform((1, 1)) * 0.96
    assert (float(rows[0]["x"]), float(rows[0]["y"])) == pytest.approx((x, 460.8 - y), abs=0.002)
    assert rows[0]["position"] == "NE" and float(rows[0]["top"]) < float(rows[0]["y"])


def test_the_command_compares_and_draws_two_files(tmp_path):
    for name, row in ("old", 0), ("new", 1):
        ax, (x, y, names) = new_axes(xlim=(0, 11), ylim=(0, 11)), cloud(70)
        y[5] += row
        ax.scatter(x, y)
        trellismap.adjust([ax.text(*each) for each in zip(x, y, names)], warn=False).to_csv(
            tmp_path / f"{name}.csv")
    run = subprocess.run([COMMAND, "diff", "old.csv", "new.csv", "-o", "changes.png"],
                         cwd=tmp_path, capture_output=True, text=True)
    assert run.returncode == 1 and (tmp_path / "changes.png").exists()
    assert run.stdout.splitlines()[0] == f'1 row changed in the data ("{names[5]}")'


def test_a_baseline_is_written_only_when_asked(tmp_path, monkeypatch):
    path = tmp_path / "baselines" / "chart.csv"
    with pytest.raises(AssertionError, match="is missing"):
        assert_placements(chart(), path)
    assert not path.exists()
    with monkeypatch.context() as patch:
        patch.setenv("TRELLISMAP_UPDATE", "1")
        assert_placements(chart(), path)
    assert_placements(chart(size=11), path)


def test_differences_are_listed_with_lost_names_first(tmp_path):
    assert_placements(chart(), tmp_path / "chart.csv", update=True)
    with pytest.raises(AssertionError) as failure:
        assert_placements(chart(("First", "Second", ""), side="left"), tmp_path / "chart.csv")
    assert str(failure.value).splitlines()[1:-1] == [
        'removed "=1+1", was NE', 'removed "Third; é", was NE', 'added   "Second" at W',
        'flipped "First" from NE to W']
