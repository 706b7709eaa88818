"""Draws a made-up region of any size: towns on a lattice, with country roads and motorways between them."""

import math
import random

from support.harness import line, write_layer

TOWN_SIDE = 25  # junctions; a town has about 1,750 links
BLOCK_M = 150
TOWN_SPACING_M = 6000


def town_streets(west, south, dice):
    corners = {
        (x, y): (round(west + BLOCK_M * x + dice.uniform(-40, 40), 1), round(south + BLOCK_M * y + dice.uniform(-40, 40), 1))
        for x in range(TOWN_SIDE)
        for y in range(TOWN_SIDE)
    }
    streets = []
    for (x, y), start in corners.items():
        for end, along in (((x + 1, y), y), ((x, y + 1), x)):
            kind = "arterial" if along == TOWN_SIDE // 2 else "collector" if along % 8 == 0 else "local"
            if end in corners and (kind != "local" or dice.random() > 0.32):
                streets.append((line(start, corners[end]), {"class": kind}))
    return corners, streets


def write_region(path, links):
    dice, count = random.Random(1), max(1, round(links / 1750))
    side = math.ceil(math.sqrt(count))
    towns, features = {}, []
    for row, column in (divmod(index, side) for index in range(count)):
        towns[column, row], streets = town_streets(TOWN_SPACING_M * column, TOWN_SPACING_M * row, dice)
        features += streets
    last = TOWN_SIDE - 1
    for (column, row), corners in towns.items():
        for at, kind in ((0, "freeway"), (last // 2, "arterial"), (last, "collector")):
            if (column + 1, row) in towns:
                features.append((line(corners[last, at], towns[column + 1, row][0, at]), {"class": kind}))
            if (column, row + 1) in towns:
                features.append((line(corners[at, last], towns[column, row + 1][at, 0]), {"class": kind}))
    return write_layer(path, features)
