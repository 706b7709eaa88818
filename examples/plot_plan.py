"""plot_plan.py ROADS PICTURE.png: chooses five sites, and draws them over the traffic."""

import sys

import evsite

best = evsite.Study(sys.argv[1], zone_count=100).site(p=5)
axes = best.links.plot(linewidth=0.2 + 3 * best.links.flow_vph / best.links.flow_vph.max(), color="steelblue")
best.stations.plot(ax=axes, markersize=60, color="darkgreen", edgecolor="white", zorder=2)
axes.set_axis_off()
axes.set_title(f"{best.figures['rescued_share']:.0%} of the trips that are short of range are rescued")
axes.figure.savefig(sys.argv[2], dpi=150)
