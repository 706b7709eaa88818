import signal

import pytest

pytest.register_assert_rewrite("support.harness")
# A shell starts a background job with Ctrl-C ignored, and the tests that send it would wait for ever.
signal.signal(signal.SIGINT, signal.default_int_handler)


def pytest_addoption(parser):
    parser.addoption("--first-cases", action="store_true", help="run each parametrized test on its first case alone")


def pytest_collection_modifyitems(config, items):
    if config.getoption("--first-cases"):
        firsts = {}
        for item in items:
            firsts.setdefault(item.nodeid.split("[")[0], item)
        items[:] = firsts.values()


@pytest.fixture(autouse=True)
def in_a_folder_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(autouse=True)
def with_its_reference_rows(request):
    from support.harness import ABSENT, shared  # only now, after its asserts are registered

    if ABSENT in map(str, getattr(getattr(request.node, "callspec", None), "params", {}).values()):
        shared("reference/absent")
