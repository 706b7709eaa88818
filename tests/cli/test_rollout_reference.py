"""The exact answers of reference/rollout.csv."""

import pytest

from support.harness import evsite, reference_rows
from support.rollout import reference_arguments, schedules


@pytest.mark.unsanitized
@pytest.mark.parametrize("row", reference_rows("rollout.csv"))
def test_the_best_programme(row):
    for search in [*(["--seed", seed] for seed in range(1, 6)), ["--method", "exhaustive"]]:
        result = evsite(*reference_arguments(row), *search)
        assert schedules(result) == row["ports_by_year"]
        assert result["net_present_value"] == pytest.approx(float(row["net_present_value"]), abs=1)
        assert result["cost"] == float(row["cost"])
        assert result["access_share"] == pytest.approx(float(row["access_share"]), abs=1e-6)
