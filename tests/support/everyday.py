"""Inputs for the everyday model."""

from support.harness import benchmark_network, write


def sioux_falls():
    return [benchmark_network("SiouxFalls"), "--model", "everyday"]


def stations_file(path, stations):
    """From words such as 10:8:150: a node, its ports, and the kW of each."""
    triples = [map(int, station.split(":")) for station in stations.split()]
    return write(path, "node_id,ports,kw\n" + "".join(f"{node},{ports},{ports * kw}\n" for node, ports, kw in triples))
