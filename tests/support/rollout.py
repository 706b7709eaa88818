"""The rows of reference/rollout.csv as commands."""

from support.harness import benchmark_network, write


def reference_arguments(row):
    def table(name, header, items):
        lines = (",".join((item.split(":") + ["", ""])[: header.count(",") + 1]) for item in items.split())
        return write(name, "\n".join([header, *lines]) + "\n")

    arguments = ["rollout", benchmark_network(row["network"]), *row["options"].split()]
    arguments += ["--candidates", table("candidates.csv", "node_id,cost,substation", row["candidates"])]
    if row["existing"]:
        stations = (item.split(":") for item in row["existing"].split())
        totals = " ".join(f"{node}:{ports}:{int(ports) * float(kw)}" for node, ports, kw in stations)
        arguments += ["--existing", table("existing.csv", "node_id,ports,kw", totals)]
    if row["grid"]:
        arguments += ["--grid", table("grid.csv", "id,headroom_kw", row["grid"])]
    return arguments


def schedules(result):
    """As the reference writes them."""
    built = sorted((one["node_id"], one["ports_by_year"]) for one in result["stations"] if any(one["ports_by_year"]))
    return " ".join(f"{node}:{'/'.join(map(str, ports))}" for node, ports in built)
