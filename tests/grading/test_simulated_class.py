"""A small class of the kind that benchmarks/simulated_class.py measures."""

from benchmarks.simulated_class import COPIERS, PROBLEMS, Figures, simulate


def test_a_simulated_class_is_marked_fairly():
    figures = simulate(PROBLEMS, students=50, seed=1, figures=Figures())
    counts = figures.counts
    assert min(counts[whole] for whole in ("right", "planted", "carried", "random")) >= 10
    assert counts["refused"] == counts["accused"] == 0
    assert counts["caught"] == COPIERS
    assert figures.share("named", "planted") >= 0.95
    assert figures.share("followed", "carried") >= 0.9
    # A class this small has few random answers, so chance is given more room than the 2% aimed at.
    assert figures.share("explained", "random") < 0.04
