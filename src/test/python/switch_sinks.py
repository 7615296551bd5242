"""Saves the flowgraph once for each sink and Pass Tags setting, as a user would in Companion."""
import pathlib
import sys

import yaml

SINKS = ("pub", "push", "rep")

source, folder = map(pathlib.Path, sys.argv[1:])
for sink in SINKS:
    for tags in (True, False):
        graph = yaml.safe_load(source.read_text())
        name = graph["options"]["parameters"]["id"] = f"{sink}_{tags}".lower()
        for block in graph["blocks"]:
            if block["name"] in SINKS:
                block["states"]["state"] = "enabled" if block["name"] == sink else "disabled"
                block["parameters"]["pass_tags"] = str(tags)
        (folder / f"{name}.grc").write_text(yaml.safe_dump(graph, sort_keys=False))
        print(folder / f"{name}.grc")
