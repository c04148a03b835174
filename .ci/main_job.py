"""Does the main job with real processes: one simulates the network, the others are the master.

    main_job.py BUS PROGRAM

BUS is "socketcand", for the simulator's own server on loopback, or a bus such as socketcan:vcan0.
"""

import json
import signal
import subprocess
import sys

BUS, PROGRAM = sys.argv[1:3]


def start(*args):
    # A shell that starts this script in the background leaves SIGINT ignored for its children.
    return subprocess.Popen(
        [PROGRAM, *args],
        stdout=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )


def run(bus, *args):
    print("trunktap", *args, flush=True)
    process = start(*args, "--bus", bus, "--json")
    output = process.communicate(timeout=240)[0]
    check(process.returncode == 0, f"exit status 0, not {process.returncode}")
    return output


def check(condition, expected):
    if not condition:
        sys.exit(f"Expected {expected}.")


def main_job(bus):
    nodes = json.loads(run(bus, "browse"))["nodes"]
    found = {node["address"]: (node["vendorId"], node["owner"]) for node in nodes}
    wanted = {3: (322, None), 4: (407, None), 5: (57, None), 6: (665, 0)}
    check(wanted.items() <= found.items(), f"the demo's encoders, not {found}")

    run(bus, "write", "4", "resolution=2048", "range=8388608", "--save")
    rows = json.loads(run(bus, "read", "4", "resolution", "scaling"))["parameters"]
    check([row["value"] for row in rows] == [2048, "on"], f"the written values, not {rows}")

    # Ctrl-C must release the node: another master can then have it at once.
    monitor = start("monitor", "4", "--bus", bus, "--json", "--interval", "200")
    positions = [json.loads(monitor.stdout.readline())["position"] for _ in range(5)]
    monitor.send_signal(signal.SIGINT)
    monitor.communicate(timeout=60)
    check(positions == sorted(positions) and positions[0] < positions[-1], f"a rise: {positions}")
    run(bus, "monitor", "4", "--mac", "61", "--mode", "poll", "--count", "2")


def main():
    where = ("--listen", "127.0.0.1:0") if BUS == "socketcand" else ("--bus", BUS)
    simulator = start("simulate", *where)
    try:
        announcement = simulator.stdout.readline().split()
        check("on" in announcement, "the simulator to start")
        main_job(announcement[announcement.index("on") + 1])
    finally:
        simulator.terminate()
        simulator.wait()
    print(f"The main job works over {BUS}.")


main()
