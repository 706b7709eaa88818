import pytest
from support.harness import TOWN, refusal


@pytest.mark.parametrize("other", ["2000", "tile.tif"])
def test_a_number_of_residents_stands_alone(other):
    message = refusal("assign", TOWN / "roads.shp", "--population", 1000, "--population", other, code=2)
    assert "Give one number, or only the tiles" in message
