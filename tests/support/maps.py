"""Made-up OpenStreetMap files, drawn in metres."""

from pathlib import Path

from support.harness import evsite, rows, write

METRES_A_DEGREE = 111_320


def degrees(point):
    """On the equator, where both axes are near enough alike."""
    return round(10 + point[0] / METRES_A_DEGREE, 7), round(point[1] / METRES_A_DEGREE, 7)


def _tags(tags):
    return "".join(f'<tag k="{key.replace("__", ":")}" v="{value}"/>' for key, value in tags.items())


class Map:
    """Ways are known by their names. In a tag's key, __ stands for a colon."""

    def __init__(self):
        self.nodes, self.tags, self.ways, self.texts = {}, {}, {}, []

    def node(self, point, **tags):
        self.tags.setdefault(point, {}).update(tags)
        return self.nodes.setdefault(point, len(self.nodes) + 1)

    def way(self, name, *points, **tags):
        tags = {"highway": "residential", "name": name, **tags}
        self.ways[name] = len(self.texts) + 1
        nodes = "".join(f'<nd ref="{self.node(point)}"/>' for point in points)
        self.texts.append(f'<way id="{self.ways[name]}">{nodes}{_tags({k: v for k, v in tags.items() if v})}</way>')
        return self

    def town(self, west=0, south=0, size=5, block=200):
        xs, ys = (range(start, start + size * block, block) for start in (west, south))
        for y in ys:
            self.way(f"row {west} {y}", *((x, y) for x in xs))
        for x in xs:
            self.way(f"column {x} {south}", *((x, y) for y in ys))
        return self

    def ban(self, before, via, after, **tags):
        """`via` is a point, or a list of ways."""
        along = [("node", self.node(via))] if isinstance(via, tuple) else [("way", self.ways[name]) for name in via]
        members = [("way", self.ways[before], "from"), *((*one, "via") for one in along), ("way", self.ways[after], "to")]
        text = "".join('<member type="%s" ref="%s" role="%s"/>' % member for member in members)
        self.texts.append(f'<relation id="{len(self.texts) + 1}">{text}{_tags({"type": "restriction", **tags})}</relation>')
        return self

    def save(self, path="map.osm"):
        nodes = [
            '<node id="%s" lon="%s" lat="%s">%s</node>' % (number, *degrees(point), _tags(self.tags[point]))
            for point, number in self.nodes.items()
        ]
        Path(path).write_text("\n".join(['<osm version="0.6">', *nodes, *self.texts, "</osm>"]))
        return path


def write_points(path, points, **columns):
    """`points` maps ids to places, and each column has a value for each."""
    table = zip(points, *zip(*map(degrees, points.values())), *columns.values())
    return write(path, "\n".join(",".join(map(str, row)) for row in [["id", "lon", "lat", *columns], *table]) + "\n")


def one_trip(start, end, trips=100):
    zones = write_points("zones.csv", {"a": start, "b": end})
    return ["--zones", zones, "--demand", write("trips.csv", f"origin,destination,trips\na,b,{trips}\n")]


def flows_by_name(roads, *options):
    """The most that any link of each street carries; those that carry nothing are left out."""
    evsite("assign", roads, *options, "-o", "flows.gpkg", "--overwrite")
    flows = {}
    for link in rows("flows.gpkg", "links"):
        if link["flow_vph"] > 1e-6:
            flows[link["name"]] = max(flows.get(link["name"], 0), round(link["flow_vph"], 6))
    return flows
